import type { Chunk } from "../../../chunks/vector.js";
import { withScratch } from "../../../kernels/scratch.js";
import type { Field } from "../../../types/data-type.js";
import { writeColumn, type WrittenColumn } from "./column.js";
import { shred } from "./shred.js";

/** Its columns lie end to end, so it does not depend on where in a file it is put. */
export interface WrittenGroup {
  readonly rows: number;
  readonly columns: readonly WrittenColumn[];
}

export function writeRowGroup(
  chunk: Chunk,
  fields: readonly Field[],
  codec: number,
  emit: (bytes: Uint8Array) => void,
): WrittenGroup {
  const columns: WrittenColumn[] = [];
  fields.forEach((field, i) => {
    for (const leaf of shred(field, chunk.columns[i]))
      columns.push(withScratch((scratch) => writeColumn(leaf, codec, emit, scratch)));
  });
  return { rows: chunk.length, columns };
}
