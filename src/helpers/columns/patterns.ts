import { VolleyError } from "../../../partitions/errors.js";

/** A pattern for the engine, which reads Java's syntax. A `RegExp` gives its source and its flags `i`, `m` and `s`. */
export function javaPattern(pattern: string | RegExp): string {
  if (typeof pattern === "string") return pattern;
  if (!(pattern instanceof RegExp)) throw new VolleyError("NOT_STR", "A pattern is a string or a RegExp.");
  const flags = pattern.flags.replace(/[^ims]/g, "").replace("i", "iu");
  return flags === "" ? pattern.source : `(?${flags})${pattern.source}`;
}

/** A pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");
}
