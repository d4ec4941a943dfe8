import { appendFileSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** Where made data is kept, out of version control. */
export const DATA_FOLDER = fileURLToPath(new URL("../../.data", import.meta.url));

const PIECE_CHARACTERS = 1 << 20;

/** The file appears only when it is whole, so one that exists can be used again. */
export function writeCsvFile(path: string, header: string, rows: number, lineOf: (row: number) => string): void {
  const unfinished = `${path}.part`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(unfinished, `${header}\n`);
  let piece = "";
  for (let row = 0; row < rows; row++) {
    piece += `${lineOf(row)}\n`;
    if (piece.length < PIECE_CHARACTERS) continue;
    appendFileSync(unfinished, piece);
    piece = "";
  }
  appendFileSync(unfinished, piece);
  renameSync(unfinished, path);
}
