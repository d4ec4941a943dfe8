import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { onFile, VolleyError } from "../../../partitions/errors.js";
import type { InputFile } from "../../../partitions/formats/format.js";
import { compareStrings } from "../../../partitions/values/compare.js";
import { isHidden } from "../hidden-names.js";
import { recoverCommit } from "../output/recovery.js";

/** The files that the paths name, in the order given; a folder's files in the order of their names. */
export function listFiles(paths: readonly string[]): InputFile[] {
  const files = paths.flatMap(filesAt);
  if (files.length > 0) return files;
  const message = paths.length > 0 ? `There is no file to read in ${paths.join(", ")}.` : "No path was given to read.";
  throw new VolleyError("UNABLE_TO_INFER_SCHEMA", message, { file: paths[0] });
}

function filesAt(name: string): InputFile[] {
  const path = resolve(name);
  recoverCommit(path);
  const stats = onFile("read", name, () => statSync(path));
  if (stats.isFile()) return [{ path, name, size: stats.size }];
  if (!stats.isDirectory())
    throw new VolleyError("UNSUPPORTED_INPUT", `${name} is neither a file nor a folder.`, { file: name });
  const entries = onFile("read", name, () => readdirSync(path)).filter((entry) => !isHidden(entry));
  return entries.sort(compareStrings).flatMap((entry) => {
    const file = join(name, entry);
    if (!onFile("read", file, () => statSync(file)).isDirectory()) return filesAt(file);
    throw new VolleyError("UNSUPPORTED_INPUT", `${name} holds the folder ${entry}. Name the folders to read.`, {
      file,
    });
  });
}
