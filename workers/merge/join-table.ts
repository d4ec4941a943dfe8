import { shareWords } from "../../partitions/chunks/store.js";
import { takeWords } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import type { Chunk } from "../../partitions/chunks/vector.js";
import type { BucketRange, JoinTable } from "../task/merge.js";
import type { ProbeStep } from "../task/task.js";
import { groupRows, openBuckets, tableFor } from "./buckets.js";
import { encodeKeys } from "./encode-keys.js";
import { findSlot } from "./key-table.js";
import { hashKeys } from "./keys.js";

/** For each left row, the stretch of one table's `rows` that has its key. */
export interface Candidates {
  readonly tables: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The table of some buckets of a join's right side, which every thread then reads. */
export function buildJoinTable(ranges: readonly BucketRange[]): JoinTable {
  const parts = ranges.map(openBuckets);
  const table = tableFor(parts);
  const ids = new Int32Array(parts.reduce((total, { rows }) => total + rows.length, 0));
  const rightRows = new Int32Array(ids.length);
  let at = 0;
  for (const { keys, hashes, rows, firstRow } of parts) {
    ids.set(table.insert(keys, hashes), at);
    for (let i = 0; i < rows.length; i++) rightRows[at++] = firstRow + rows[i];
  }
  const { rows, bounds } = groupRows(ids, table.size);
  const { offsets, words } = table.keys;
  return {
    slots: shareWords(table.slots),
    keys: { offsets: shareWords(offsets), words: shareWords(words) },
    starts: shareWords(bounds),
    rows: shareWords(takeWords(rightRows, rows)),
  };
}

/** With no keys, all keys are empty and equal, so every right row is a candidate. */
export function findCandidates(chunk: Chunk, { keys: keyColumns, tables }: ProbeStep): Candidates {
  const keys = encodeKeys(chunk, keyColumns);
  const { offsets, words } = keys;
  const hashes = hashKeys(keys);
  const shift = 31 - Math.log2(tables.length);
  const found = {
    tables: new Uint8Array(chunk.length),
    starts: new Int32Array(chunk.length),
    ends: new Int32Array(chunk.length),
  };
  for (let row = 0; row < chunk.length; row++) {
    // Two shifts, as one of 32 bits would shift nothing.
    const index = (hashes[row] >>> 1) >>> shift;
    const { slots, keys: known, starts } = tables[index];
    const id = slots[findSlot(slots, known, hashes[row], words, offsets[row], offsets[row + 1]) + 1] - 1;
    if (id < 0) continue;
    found.tables[row] = index;
    found.starts[row] = starts[id];
    found.ends[row] = starts[id + 1];
  }
  for (const { column, nullSafe } of keyColumns) {
    const { validity } = chunk.columns[column];
    if (nullSafe || validity === null) continue;
    for (let row = 0; row < chunk.length; row++) if (!isValid(validity, row)) found.ends[row] = found.starts[row];
  }
  return found;
}
