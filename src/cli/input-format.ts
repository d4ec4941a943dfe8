import { VolleyError } from "../../partitions/errors.js";
import type { FormatName } from "../../partitions/formats/format.js";
import { FORMAT_NAMES, formatOfPath } from "../../partitions/formats/registry.js";
import { listFiles } from "../coordinator/input/list-files.js";

interface Named {
  readonly name: string;
  readonly format?: FormatName;
}

/** The one format that the names of an input's files tell. */
export function inputFormat(paths: readonly string[], isRemote: boolean): FormatName {
  const files = paths.flatMap((path) => namedFiles(path, isRemote));
  const [{ name, format }] = files;
  if (format === undefined) {
    const message = `The name of ${name} does not tell its format. Give --input-format: ${FORMAT_NAMES.join(", ")}.`;
    throw new VolleyError("UNKNOWN_FORMAT", message, { file: name });
  }
  const other = files.find((file) => file.format !== format);
  if (other === undefined) return format;
  const message = `One input has one format, but ${name} is ${format} and ${other.name} is not named so.`;
  throw new VolleyError("MIXED_FORMATS", message, { file: other.name });
}

export function formatOfName(name: string): FormatName | undefined {
  return formatOfPath(name.replace(/\.gz$/i, ""));
}

function namedFiles(path: string, isRemote: boolean): Named[] {
  if (path === "-") return [{ name: "standard input", format: "csv" }];
  // The cluster's folders cannot be looked into from here. Parquet is Spark's default too.
  if (isRemote) return [{ name: path, format: formatOfName(path.replace(/\/+$/, "")) ?? "parquet" }];
  if (/^https?:\/\//i.test(path)) return [{ name: path, format: formatOfName(path.replace(/[?#].*/s, "")) }];
  return listFiles([path]).map(({ name }) => ({ name, format: formatOfName(name) }));
}
