import type { InferredOptionTypes } from "yargs";
import { VolleyError } from "../../partitions/errors.js";
import type { FormatName } from "../../partitions/formats/format.js";
import { FORMAT_NAMES, formatOfPath } from "../../partitions/formats/registry.js";
import type { DataFrame } from "../api/data-frame.js";
import { checkPath } from "../api/file-options.js";
import { engineSchema } from "../api/types.js";
import { listFiles } from "../coordinator/input/list-files.js";
import { blameCall, fromFlag } from "./failures.js";
import { choiceFlag, grouped, pairsFlag, textFlag } from "./flag-types.js";
import type { Invocation } from "./invocation.js";

export const INPUT_FLAGS = grouped("Input:", {
  schema: textFlag("schema", "The columns and their types, as in 'id int, name string'"),
  option: pairsFlag("option", "NAME=VALUE", "an option of the reader"),
  "input-format": choiceFlag("input-format", FORMAT_NAMES, "For files whose names do not tell"),
});

export type InputArgs = Partial<InferredOptionTypes<typeof INPUT_FLAGS>>;

/** Where the command's defaults are not the library's. */
const READ_DEFAULTS: Partial<Record<FormatName, Record<string, boolean>>> = {
  csv: { header: true, inferSchema: true },
};

export function readInput(
  { session, signal }: Invocation,
  paths: readonly string[],
  { schema, option = [], "input-format": given }: InputArgs = {},
): Promise<DataFrame> {
  if (schema !== undefined) fromFlag("--schema", () => engineSchema(schema));
  const format = given ?? formatOfFiles(paths);
  const reader = session.read.options({ ...READ_DEFAULTS[format], ...Object.fromEntries(option) });
  return reader[format](paths, { schema, signal }).catch(blameCall);
}

function formatOfFiles(paths: readonly string[]): FormatName {
  const files = listFiles(paths.map(checkPath)).map(({ name }) => ({
    name,
    format: formatOfPath(name.replace(/\.gz$/i, "")),
  }));
  const [{ name, format }] = files;
  if (format === undefined) {
    const message = `The name of ${name} does not tell its format. Give --input-format: ${FORMAT_NAMES.join(" or ")}.`;
    throw new VolleyError("UNKNOWN_FORMAT", message, { file: name });
  }
  const other = files.find((file) => file.format !== format);
  if (other === undefined) return format;
  const message = `One input has one format, but ${name} is ${format} and ${other.name} is not named so.`;
  throw new VolleyError("MIXED_FORMATS", message, { file: other.name });
}
