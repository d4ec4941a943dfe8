import fc from "fast-check";
import { expect, test } from "vitest";
import { copyJson } from "../../../../partitions/values/json/copy.js";
import { JsonSyntaxError, SPARK_DIALECT } from "../../../../partitions/values/json/syntax.js";
import { JsonTokenizer } from "../../../../partitions/values/json/tokenizer.js";
import { encodeUtf8 } from "../../../../partitions/values/utf8.js";

const STANDARD = { ...SPARK_DIALECT, allowSingleQuotes: false, allowNonNumericNumbers: false };

/** The text lies amid bytes that would change its meaning if they were read. */
function open(text: string, dialect = STANDARD) {
  const bytes = encodeUtf8(`["${text}1"]}`);
  const json = new JsonTokenizer(dialect).reset(bytes, 2, bytes.length - 4);
  json.next();
  return json;
}

function succeeds(action: () => unknown, fault: new (...args: never[]) => Error) {
  try {
    return action() !== false;
  } catch (error) {
    if (error instanceof fault) return false;
    throw error;
  }
}

test("a copy means what the original does", () => {
  const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
    const text = JSON.stringify(value, null, 1);
    expect(JSON.parse(copyJson(open(text)))).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the standard dialect takes exactly what JSON.parse takes", () => {
  const pieces = [..."{}[],:\"\\ \n-+.e01'", '"a"', '"a":', "\\u00e9", "true", "null", "NaN", "[1,", '{"a":'];
  const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(""));
  const isOneValue = (text: string) => {
    const json = open(text);
    if (json.token === "end") return false;
    json.skipValue();
    return json.next() === "end";
  };
  const property = fc.property(texts, (text) => {
    expect(succeeds(() => isOneValue(text), JsonSyntaxError)).toBe(succeeds(() => JSON.parse(text), SyntaxError));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([
  ['{"é" 1}', 6, "a colon is missing"],
  ["[1, 2", 5, "it ends too soon"],
  ['["a\\q"]', 3, "an escape is not valid"],
  ["[1, nope]", 4, "a value is missing"],
  ["[".repeat(100_000), 1000, "it is nested more than 1000 deep"],
])("fault %# has its place", (text, offset, reason) => {
  expect(() => open(text).skipValue()).toThrow(expect.objectContaining({ offset, reason }));
});
