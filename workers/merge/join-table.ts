import { ByteTable, entriesOf, hashEntries } from "../../partitions/chunks/byte-table.js";
import { openChunk, type StoredChunk } from "../../partitions/chunks/store.js";
import { takeWords } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import { fixedVector, type Chunk, type FixedVector, type Validity } from "../../partitions/chunks/vector.js";
import { withScratch } from "../../partitions/kernels/scratch.js";
import { taskArray } from "../../partitions/kernels/task-memory.js";
import type { Buckets, Keys } from "../task/merge.js";
import type { Probe } from "../task/task.js";
import { groupRows, openBuckets, tableFor, type KeyedRows } from "./buckets.js";
import { encodeKeysIn } from "./encode-keys.js";

/** For each left row, the stretch of one table's `rows` that has its key. */
export interface Candidates {
  readonly tables: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/**
 * A `ByteTable` where every thread can read it. Kernels cannot reach that memory, so it is probed from JavaScript.
 * The right rows of key `k` are `rows[starts[k], starts[k + 1])`, in order.
 */
export class JoinTable {
  readonly offsets: Int32Array;
  readonly view: DataView;

  constructor(
    readonly keys: Keys,
    readonly slots: Int32Array,
    readonly starts: Int32Array,
    readonly rows: Int32Array,
  ) {
    this.offsets = keys.offsets;
    this.view = viewOf(keys);
  }
}

const ABSENT = -1;

/** The table of some buckets of a join's right side, as a chunk that every thread can then open. */
export function buildJoinTable(buckets: Buckets): Chunk {
  const { slots, keys, starts, rows } = joinTableOf([...openBuckets(buckets)], tableFor(buckets), true);
  return { length: rows.length, columns: [keys, ...[slots, starts, rows].map((words) => fixedVector(words))] };
}

export function openJoinTable(stored: StoredChunk): JoinTable {
  const [keys, ...rest] = openChunk(stored).columns;
  const [slots, starts, rows] = rest.map((vector) => (vector as FixedVector).values as Int32Array);
  return new JoinTable(keys as Keys, slots, starts, rows);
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
  return new JoinTable(table.values, table.slots, bounds, takeWords(rightRows, rows));
}

/**
 * With no keys, all keys are empty and equal, so every right row is a candidate. Each step is a loop of its own, so that
 * the processor can wait for the memory of many rows at once.
 */
export function findCandidates(chunk: Chunk, keyColumns: Probe["keys"], tables: readonly JoinTable[]): Candidates {
  const { length } = chunk;
  const found = {
    tables: taskArray(Uint8Array, length),
    starts: taskArray(Int32Array, length),
    ends: taskArray(Int32Array, length),
  };
  withScratch((scratch) => {
    const keys = encodeKeysIn(scratch, chunk, keyColumns);
    const [hashes, ids] = [hashEntries(entriesOf(keys, scratch), scratch), scratch.words(length)];
    guessIds(hashes, tables, found.tables, ids);
    confirmIds(keys, hashes, tables, found.tables, ids);
    findStretches(ids, tables, found);
  });
  for (const { column, nullSafe } of keyColumns) if (!nullSafe) excludeNulls(chunk.columns[column].validity, found);
  return found;
}

/** Finds each row's table, and the key in the slot where its search there begins. */
function guessIds(hashes: Int32Array, tables: readonly JoinTable[], homes: Uint8Array, ids: Int32Array): void {
  const shift = Math.clz32(tables.length);
  for (let row = 0; row < hashes.length; row++) {
    const hash = hashes[row];
    // Two shifts, as one of 32 bits would shift nothing.
    const { slots } = tables[(homes[row] = (hash >>> 1) >>> shift)];
    ids[row] = slots[((hash << 1) & (slots.length - 2)) + 1] - 1;
  }
}

function confirmIds(
  keys: Keys,
  hashes: Int32Array,
  tables: readonly JoinTable[],
  homes: Uint8Array,
  ids: Int32Array,
): void {
  const { offsets } = keys;
  const view = viewOf(keys);
  for (let row = 0; row < ids.length; row++) {
    const table = tables[homes[row]];
    if (ids[row] === ABSENT || holds(table, ids[row], view, offsets[row], offsets[row + 1])) continue;
    ids[row] = search(table, hashes[row], view, offsets[row], offsets[row + 1]);
  }
}

function search(table: JoinTable, hash: number, key: DataView, start: number, end: number): number {
  const { slots } = table;
  const mask = slots.length - 2;
  for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
    if (slots[slot] === hash && holds(table, slots[slot + 1] - 1, key, start, end)) return slots[slot + 1] - 1;
  }
  return ABSENT;
}

function holds({ offsets, view }: JoinTable, id: number, key: DataView, start: number, end: number): boolean {
  const from = offsets[id];
  const length = end - start;
  if (offsets[id + 1] - from !== length) return false;
  let differences = 0;
  if (length < 4) {
    for (let i = 0; i < length; i++) differences |= view.getUint8(from + i) ^ key.getUint8(start + i);
    return differences === 0;
  }
  for (let i = 0; i < length - 4; i += 4) differences |= view.getInt32(from + i, true) ^ key.getInt32(start + i, true);
  return (differences | (view.getInt32(from + length - 4, true) ^ key.getInt32(end - 4, true))) === 0;
}

function findStretches(
  ids: Int32Array,
  tables: readonly JoinTable[],
  { tables: homes, starts, ends }: Candidates,
): void {
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    const table = tables[homes[row]];
    const isUnique = table.starts.length > table.rows.length;
    starts[row] = id === ABSENT ? 0 : isUnique ? id : table.starts[id];
    ends[row] = isUnique ? id + 1 : table.starts[id + 1];
  }
}

function excludeNulls(validity: Validity, { starts, ends }: Candidates): void {
  if (validity !== null)
    for (let row = 0; row < ends.length; row++) if (!isValid(validity, row)) ends[row] = starts[row];
}

function viewOf({ data }: Keys): DataView {
  return new DataView(data.buffer, data.byteOffset, data.length);
}
