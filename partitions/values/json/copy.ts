import { formatDouble } from "../format-number.js";
import { quoteJson } from "./strings.js";
import { NON_NUMERIC } from "./syntax.js";
import type { JsonTokenizer } from "./tokenizer.js";

/** A double's digits as JSON, which has only strings for NaN and the infinities. */
export function doubleJson(value: number, format: (value: number) => string = formatDouble): string {
  return Number.isFinite(value) ? format(value) : `"${value}"`;
}

function tokenJson(json: JsonTokenizer): string {
  switch (json.token) {
    case "name":
      return `${quoteJson(json.text(), "surrogates")}:`;
    case "string":
      return quoteJson(json.text(), "surrogates");
    case "integer":
      return json
        .text()
        .replace(/^-0+$/, "0")
        .replace(/^(-?)0+(?=\d)/, "$1");
    case "float":
      return doubleJson(Number(json.text()));
    case "nonNumeric":
      return doubleJson(NON_NUMERIC.get(json.text()) as number);
    default:
      return json.token;
  }
}

/** Moves over the current value and writes it anew, as Spark does: with no spaces, and with fractions as doubles. */
export function copyJson(json: JsonTokenizer): string {
  let text = tokenJson(json);
  if (json.token !== "{" && json.token !== "[") return text;
  for (const { depth } = json; json.depth >= depth;) {
    const opens = json.token === "{" || json.token === "[" || json.token === "name";
    const token = json.next();
    text += opens || token === "}" || token === "]" ? tokenJson(json) : `,${tokenJson(json)}`;
  }
  return text;
}

/** A string's own text, or the JSON of any other value. */
export function valueText(json: JsonTokenizer): string {
  return json.token === "string" ? json.text() : copyJson(json);
}
