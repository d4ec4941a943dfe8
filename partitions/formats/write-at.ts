import { writeSync } from "node:fs";

/** Writes all the bytes at a position, and gives their count. */
export function writeAt(file: number, bytes: Uint8Array, position: number): number {
  for (let done = 0; done < bytes.length;) done += writeSync(file, bytes, done, bytes.length - done, position + done);
  return bytes.length;
}
