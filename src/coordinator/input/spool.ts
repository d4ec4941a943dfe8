import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { InputFile } from "../../../partitions/formats/format.js";

export async function spool(bytes: AsyncIterable<Uint8Array>, name: string, path: string): Promise<InputFile> {
  await writeFile(path, bytes);
  return { path, name, size: statSync(path).size };
}
