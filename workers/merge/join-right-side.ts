import { concat, concatChunks } from "../../partitions/chunks/concat.js";
import { nullVector } from "../../partitions/chunks/from-values.js";
import { take, withNullsWhereNegative } from "../../partitions/chunks/take.js";
import { chunkBytes, type Chunk, type Vector } from "../../partitions/chunks/vector.js";
import type { DataType } from "../../partitions/types/data-type.js";
import { groupRows } from "./buckets.js";
import { taskArray } from "../../partitions/kernels/task-memory.js";

/** In a list of right rows: the left row has no match. */
export const NO_MATCH = -1;

// Up to this size, each thread keeps a copy in one piece, which is quicker to gather from.
const SMALL_SIDE_BYTES = 16 * 2 ** 20;

/** The rows of a join's right side, by their number across its chunks. */
export class RightSide {
  private readonly chunks: readonly Chunk[];
  private readonly firstRows: Int32Array;

  constructor(
    chunks: readonly Chunk[],
    private readonly types: readonly DataType[],
  ) {
    const small =
      chunks.length > 0 && chunks.reduce((total, chunk) => total + chunkBytes(chunk), 0) <= SMALL_SIDE_BYTES;
    this.chunks = small ? [concatChunks(chunks)] : chunks;
    this.firstRows = new Int32Array(this.chunks.length + 1);
    this.chunks.forEach(({ length }, i) => (this.firstRows[i + 1] = this.firstRows[i] + length));
  }

  gather(columns: readonly number[], rows: Int32Array): Vector[] {
    if (this.chunks.length === 0) return columns.map((column) => nullVector(this.types[column], rows.length));
    if (!hasNoMatch(rows)) return this.gatherPresent(columns, rows);
    const standIns = rows.map((row) => Math.max(row, 0));
    return this.gatherPresent(columns, standIns).map((vector) => withNullsWhereNegative(vector, rows));
  }

  /** Takes from one chunk after another, and then puts the rows back in the order that was asked for. */
  private gatherPresent(columns: readonly number[], rows: Int32Array): Vector[] {
    const { chunks, firstRows } = this;
    if (chunks.length === 1 || columns.length === 0)
      return columns.map((column) => take(chunks[0].columns[column], rows));
    const homes = this.chunksOf(rows);
    const { rows: byChunk, bounds } = groupRows(homes, chunks.length);
    const [local, places] = [taskArray(Int32Array, rows.length), taskArray(Int32Array, rows.length)];
    for (let i = 0; i < rows.length; i++) {
      local[i] = rows[byChunk[i]] - firstRows[homes[byChunk[i]]];
      places[byChunk[i]] = i;
    }
    return columns.map((column) => {
      const parts = chunks.map((chunk, i) => take(chunk.columns[column], local.subarray(bounds[i], bounds[i + 1])));
      return take(concat(parts), places);
    });
  }

  /** A binary search with no branch to mispredict. */
  private chunksOf(rows: Int32Array): Int32Array {
    const { firstRows } = this;
    const last = this.chunks.length;
    const firstStep = 1 << (31 - Math.clz32(last));
    const homes = taskArray(Int32Array, rows.length);
    for (let i = 0; i < rows.length; i++) {
      let home = 0;
      for (let step = firstStep; step > 0; step >>= 1)
        home += step & ((firstRows[Math.min(home + step, last)] - rows[i] - 1) >> 31);
      homes[i] = home;
    }
    return homes;
  }
}

function hasNoMatch(rows: Int32Array): boolean {
  let signs = 0;
  for (let i = 0; i < rows.length; i++) signs |= rows[i];
  return signs < 0;
}
