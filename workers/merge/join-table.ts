import { openChunk, type StoredChunk } from "../../partitions/chunks/store.js";
import { takeWords } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import { fixedVector, type Chunk, type FixedVector } from "../../partitions/chunks/vector.js";
import type { Buckets, Keys } from "../task/merge.js";
import type { Probe } from "../task/task.js";
import { groupRows, openBuckets, tableFor, type KeyedRows } from "./buckets.js";
import { encodeKeys } from "./encode-keys.js";
import { findSlot, type KeyTable } from "./key-table.js";
import { hashKeys, keysOfVector, keysToVector } from "./keys.js";

/** For each left row, the stretch of one table's `rows` that has its key. */
export interface Candidates {
  readonly tables: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The right rows of key `k` are `rows[starts[k], starts[k + 1])`, in order. */
export interface JoinTable {
  readonly slots: Int32Array;
  readonly keys: Keys;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The table of some buckets of a join's right side, as a chunk that every thread can then open. */
export function buildJoinTable(buckets: Buckets): Chunk {
  const { slots, keys, starts, rows } = joinTableOf([...openBuckets(buckets)], tableFor(buckets), true);
  return {
    length: rows.length,
    columns: [keysToVector(keys), ...[slots, starts, rows].map((words) => fixedVector(words))],
  };
}

export function openJoinTable(stored: StoredChunk): JoinTable {
  const [keys, ...rest] = openChunk(stored).columns;
  const [slots, starts, rows] = rest.map((vector) => (vector as FixedVector).values as Int32Array);
  return { slots, keys: keysOfVector(keys), starts, rows };
}

/** Rows are numbered by their place in the whole right side, or else from 0 across these parts. */
export function joinTableOf(parts: readonly KeyedRows[], table: KeyTable, byPlace: boolean): JoinTable {
  const ids = new Int32Array(parts.reduce((total, { rows }) => total + rows.length, 0));
  const rightRows = new Int32Array(ids.length);
  let at = 0;
  for (const { keys, hashes, rows, range } of parts) {
    ids.set(table.insert(keys, hashes), at);
    for (let i = 0; i < rows.length; i++, at++) rightRows[at] = byPlace ? range.firstRow + rows[i] : at;
  }
  const { rows, bounds } = groupRows(ids, table.size);
  return { slots: table.slots, keys: table.keys, starts: bounds, rows: takeWords(rightRows, rows) };
}

/** With no keys, all keys are empty and equal, so every right row is a candidate. */
export function findCandidates(chunk: Chunk, keyColumns: Probe["keys"], tables: readonly JoinTable[]): Candidates {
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
