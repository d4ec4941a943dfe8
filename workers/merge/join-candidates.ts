// Kernels cannot reach the shared tables, so they are probed from JavaScript. That is mostly waiting for memory: rows go
// table by table, to touch fewer pages, and a few at a time through one short loop after another, so that waits overlap.
import { entriesOf, hashEntries } from "../../partitions/chunks/byte-table.js";
import { isValid } from "../../partitions/chunks/validity.js";
import type { Chunk, Validity } from "../../partitions/chunks/vector.js";
import { viewOf, withScratch } from "../../partitions/kernels/scratch.js";
import { taskArray } from "../../partitions/kernels/task-memory.js";
import type { Keys } from "../task/merge.js";
import type { Probe } from "../task/task.js";
import { groupRows } from "./buckets.js";
import { encodeKeysIn } from "./encode-keys.js";
import type { JoinTable } from "./join-table.js";

/** The right rows that have the key of left row `r` are `lists[listOf[r]]` from `starts[r]` up to `ends[r]`. */
export interface Candidates {
  /** The `rows` of each table, and then for each left row its only match, if it has just one. */
  readonly lists: readonly Int32Array[];
  readonly listOf: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

const ABSENT = -1;
const ROWS_AT_ONCE = 256;

/** With no keys, all keys are empty and equal, so every right row is a candidate. */
export function findCandidates(chunk: Chunk, keyColumns: Probe["keys"], tables: readonly JoinTable[]): Candidates {
  const [singles, listOf, starts, ends] = Array.from({ length: 4 }, () => taskArray(Int32Array, chunk.length));
  const found = { lists: [...tables.map(({ rows }) => rows), singles], listOf, starts, ends };
  withScratch((scratch) => {
    const keys = encodeKeysIn(scratch, chunk, keyColumns);
    const hashes = hashEntries(entriesOf(keys, scratch), scratch);
    // A hash's top bits pick its table. One table takes both halves, as a shift of 32 bits would shift nothing.
    const groups = Math.max(2, tables.length);
    const { rows, bounds } = groupRows(hashes, groups, Math.clz32(groups) + 1);
    for (let group = 0; group < groups; group++) {
      const search = new Search(keys, hashes, tables[group % tables.length], group % tables.length, found);
      for (let at = bounds[group]; at < bounds[group + 1]; at += ROWS_AT_ONCE) {
        search.run(rows.subarray(at, Math.min(at + ROWS_AT_ONCE, bounds[group + 1])));
      }
    }
  });
  for (const { column, nullSafe } of keyColumns) if (!nullSafe) excludeNulls(chunk.columns[column].validity, found);
  return found;
}

const ids = new Int32Array(ROWS_AT_ONCE);
/** Written only so that the loads for it are made. */
const touched = new Int32Array(ROWS_AT_ONCE);

/** Looks left rows up in one table. */
class Search {
  private readonly wanted: DataView;
  private readonly known: DataView;

  constructor(
    private readonly keys: Keys,
    private readonly hashes: Int32Array,
    private readonly table: JoinTable,
    private readonly list: number,
    private readonly found: Candidates,
  ) {
    [this.wanted, this.known] = [keys, table.keys].map(({ data }) => viewOf(data));
  }

  run(rows: Int32Array): void {
    this.touchSlots(rows);
    this.findHashes(rows);
    if (this.known.byteLength > 0) this.touchKeys(rows);
    this.confirm(rows);
    this.record(rows);
  }

  private touchSlots(rows: Int32Array): void {
    const { hashes } = this;
    const { slots } = this.table;
    const mask = slots.length - 2;
    for (let i = 0; i < rows.length; i++) touched[i] = slots[(hashes[rows[i]] << 1) & mask];
  }

  /** Finds for each row the first key that has its hash. */
  private findHashes(rows: Int32Array): void {
    const { hashes } = this;
    const { slots } = this.table;
    const mask = slots.length - 2;
    for (let i = 0; i < rows.length; i++) {
      const hash = hashes[rows[i]];
      let slot = (hash << 1) & mask;
      while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      ids[i] = slots[slot + 1] - 1;
    }
  }

  private touchKeys(rows: Int32Array): void {
    const { keys, rows: rightRows } = this.table;
    const { offsets, data } = keys;
    for (let i = 0; i < rows.length; i++) {
      const id = Math.max(ids[i], 0);
      touched[i] = data[offsets[id]] ^ rightRows[id];
    }
  }

  private confirm(rows: Int32Array): void {
    for (let i = 0; i < rows.length; i++) {
      if (ids[i] !== ABSENT && !this.isKeyOf(ids[i], rows[i])) ids[i] = this.findKey(rows[i]);
    }
  }

  /** For the rare row whose hash another key shares. */
  private findKey(row: number): number {
    const { slots } = this.table;
    const mask = slots.length - 2;
    for (let slot = (this.hashes[row] << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (this.isKeyOf(slots[slot + 1] - 1, row)) return slots[slot + 1] - 1;
    }
    return ABSENT;
  }

  private isKeyOf(id: number, row: number): boolean {
    const { known, wanted } = this;
    const from = this.table.keys.offsets[id];
    const start = this.keys.offsets[row];
    const length = this.keys.offsets[row + 1] - start;
    let differences = (this.table.keys.offsets[id + 1] - from) ^ length;
    if (differences !== 0) return false;
    if (length < 4) {
      for (let i = 0; i < length; i++) differences |= known.getUint8(from + i) ^ wanted.getUint8(start + i);
      return differences === 0;
    }
    const last = length - 4;
    for (let i = 0; i < last; i += 4) differences |= known.getInt32(from + i, true) ^ wanted.getInt32(start + i, true);
    return (differences | (known.getInt32(from + last, true) ^ wanted.getInt32(start + last, true))) === 0;
  }

  private record(rows: Int32Array): void {
    const { lists, listOf, starts, ends } = this.found;
    const { starts: firsts, rows: rightRows } = this.table;
    const singles = lists[lists.length - 1];
    const isUnique = firsts.length > rightRows.length;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const id = ids[i];
      if (isUnique || id === ABSENT) {
        if (id !== ABSENT) singles[row] = rightRows[id];
        listOf[row] = lists.length - 1;
        starts[row] = row;
        ends[row] = id === ABSENT ? row : row + 1;
      } else {
        listOf[row] = this.list;
        starts[row] = firsts[id];
        ends[row] = firsts[id + 1];
      }
    }
  }
}

function excludeNulls(validity: Validity, { starts, ends }: Candidates): void {
  if (validity === null) return;
  for (let row = 0; row < ends.length; row++) if (!isValid(validity, row)) ends[row] = starts[row];
}
