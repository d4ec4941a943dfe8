import { VolleyError } from "../../partitions/errors.js";
import type { FormatName, RawOptions } from "../../partitions/formats/format.js";

/** As in Spark, any option may be given as a string. */
export type OptionValue = string | number | boolean;

/** @internal */
export function checkPath(path: unknown): string {
  if (typeof path === "string" && path !== "" && !path.includes("\0")) return path;
  throw new VolleyError("INVALID_PATH", `A path is a string that is not empty, not ${JSON.stringify(path)}.`);
}

/** @internal */
export function withDialectOf(format: FormatName, paths: readonly string[], options: RawOptions): RawOptions {
  const given = Object.entries(options).some(([name, value]) => /^(sep|delimiter)$/i.test(name) && value !== undefined);
  return format === "csv" && !given && paths.every((path) => /\.tsv$/i.test(path))
    ? { ...options, sep: "\t" }
    : options;
}
