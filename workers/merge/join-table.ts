import type { ByteTable } from "../../partitions/chunks/byte-table.js";
import { openChunk, type StoredChunk } from "../../partitions/chunks/store.js";
import { takeWords } from "../../partitions/chunks/take.js";
import { fixedVector, type Chunk, type FixedVector } from "../../partitions/chunks/vector.js";
import type { Buckets, Keys } from "../task/merge.js";
import { groupRows, openBuckets, tableFor, type KeyedRows } from "./buckets.js";

/** A `ByteTable` where every thread can read it. The right rows of key `k` are `rows[starts[k], starts[k + 1])`, in order. */
export interface JoinTable {
  readonly keys: Keys;
  readonly slots: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The table of some buckets of a join's right side, as a chunk that every thread can then open. */
export function buildJoinTable(buckets: Buckets): Chunk {
  const { slots, keys, starts, rows } = joinTableOf([...openBuckets(buckets)], tableFor(buckets), true);
  return { length: rows.length, columns: [keys, ...[slots, starts, rows].map((words) => fixedVector(words))] };
}

export function openJoinTable(stored: StoredChunk): JoinTable {
  const [keys, ...rest] = openChunk(stored).columns;
  const [slots, starts, rows] = rest.map((vector) => (vector as FixedVector).values as Int32Array);
  return { keys: keys as Keys, slots, starts, rows };
}

/** Rows are numbered by their place in the whole right side, or else from 0 across these parts. */
export function joinTableOf(parts: readonly KeyedRows[], table: ByteTable, byPlace: boolean): JoinTable {
  const ids = new Int32Array(parts.reduce((total, { rows }) => total + rows.length, 0));
  const rightRows = new Int32Array(ids.length);
  let at = 0;
  for (const { keys, hashes, rows, range } of parts) {
    ids.set(table.insert(keys, hashes), at);
    for (let i = 0; i < rows.length; i++, at++) rightRows[at] = byPlace ? range.firstRow + rows[i] : at;
  }
  const { rows, bounds } = groupRows(ids, table.size);
  return { keys: table.values, slots: table.slots, starts: bounds, rows: takeWords(rightRows, rows) };
}
