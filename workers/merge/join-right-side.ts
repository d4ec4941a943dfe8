import { concat, concatChunks } from "../../partitions/chunks/concat.js";
import { nullVector } from "../../partitions/chunks/from-values.js";
import { take, withNullsWhereNegative } from "../../partitions/chunks/take.js";
import { chunkBytes, type Chunk, type Vector } from "../../partitions/chunks/vector.js";
import type { DataType } from "../../partitions/types/data-type.js";
import { groupRows } from "./buckets.js";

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
    if (!rows.includes(NO_MATCH)) return this.gatherPresent(columns, rows);
    const standIns = rows.map((row) => Math.max(row, 0));
    return this.gatherPresent(columns, standIns).map((vector) => withNullsWhereNegative(vector, rows));
  }

  /** Takes from one chunk after another, and then puts the rows back in the order that was asked for. */
  private gatherPresent(columns: readonly number[], rows: Int32Array): Vector[] {
    const { chunks, firstRows } = this;
    if (chunks.length === 1 || columns.length === 0)
      return columns.map((column) => take(chunks[0].columns[column], rows));
    const homes = rows.map((row) => this.chunkOf(row));
    const { rows: byChunk, bounds } = groupRows(homes, chunks.length);
    const local = new Int32Array(rows.length);
    const places = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      local[i] = rows[byChunk[i]] - firstRows[homes[byChunk[i]]];
      places[byChunk[i]] = i;
    }
    return columns.map((column) => {
      const parts = chunks.map((chunk, i) => take(chunk.columns[column], local.subarray(bounds[i], bounds[i + 1])));
      return take(concat(parts), places);
    });
  }

  private chunkOf(row: number): number {
    let low = 0;
    let high = this.chunks.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.firstRows[middle] <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
