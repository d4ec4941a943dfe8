import { openRange, storeChunk } from "../../partitions/chunks/store.js";
import { take, takeWords } from "../../partitions/chunks/take.js";
import { fixedVector, type FixedVector, type Vector } from "../../partitions/chunks/vector.js";
import { BUCKET_BITS, type Bucketed, type BucketRange, type Keys } from "../task/merge.js";
import { hashKeys, keysOfVector, keysToVector, takeKeys } from "./keys.js";
import { KeyTable } from "./key-table.js";

/** Some buckets of one chunk, opened. */
export interface KeyedRows {
  readonly keys: Keys;
  readonly hashes: Int32Array;
  /** Where each row lay in its chunk. */
  readonly rows: Int32Array;
  readonly firstRow: number;
  readonly payload: readonly Vector[];
}

/** A stable counting sort: the rows of group `g` are `rows[bounds[g], bounds[g + 1])`. */
export function groupRows(groups: Int32Array, groupCount: number): { rows: Int32Array; bounds: Int32Array } {
  const bounds = new Int32Array(groupCount + 1);
  for (let row = 0; row < groups.length; row++) bounds[groups[row] + 1]++;
  for (let group = 0; group < groupCount; group++) bounds[group + 1] += bounds[group];
  const cursors = bounds.slice(0, groupCount);
  const rows = new Int32Array(groups.length);
  for (let row = 0; row < groups.length; row++) rows[cursors[groups[row]]++] = row;
  return { rows, bounds };
}

/** Stores keys, and any columns that go with them, by bucket. */
export function bucketKeys(keys: Keys, payload: readonly Vector[] = []): Bucketed {
  const hashes = hashKeys(keys);
  const buckets = new Int32Array(hashes.length);
  for (let row = 0; row < hashes.length; row++) buckets[row] = hashes[row] >>> (32 - BUCKET_BITS);
  const { rows, bounds } = groupRows(buckets, 2 ** BUCKET_BITS);
  const columns = [keysToVector(takeKeys(keys, rows)), fixedVector(takeWords(hashes, rows)), fixedVector(rows)];
  const chunk = storeChunk({
    length: rows.length,
    columns: [...columns, ...payload.map((column) => take(column, rows))],
  });
  return { chunk, bounds };
}

export function openBuckets(range: BucketRange): KeyedRows {
  const [keys, hashes, rows, ...payload] = openRange(range).columns;
  const wordsOf = (vector: Vector): Int32Array => (vector as FixedVector).values as Int32Array;
  return { keys: keysOfVector(keys), hashes: wordsOf(hashes), rows: wordsOf(rows), firstRow: range.firstRow, payload };
}

// A hot key's rows all fall in one task, so its row count is no reason to allocate without bound.
const MAX_PRESIZED_KEYS = 2 ** 20;

/** A table that seldom has to grow while it takes the parts in. */
export function tableFor(parts: readonly KeyedRows[]): KeyTable {
  const keys = parts.reduce((total, { hashes }) => total + hashes.length, 0);
  const words = parts.reduce((total, { keys: { offsets } }) => total + offsets[offsets.length - 1] - offsets[0], 0);
  return keys > MAX_PRESIZED_KEYS ? new KeyTable(MAX_PRESIZED_KEYS) : new KeyTable(keys, words);
}
