import { nullVector } from "../../partitions/chunks/from-values.js";
import { selectColumns } from "../../partitions/chunks/slice.js";
import { takeChunk, takeOrNull, withNullsWhereNegative } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import {
  type Chunk,
  fixedVector,
  type ListVector,
  type StructVector,
  type Vector,
} from "../../partitions/chunks/vector.js";
import type { GenerateStep } from "../task/task.js";

/** A row for each item of each row's collection, in chunks of at most `chunkRows`. */
export function* generateRows(chunk: Chunk, step: GenerateStep, chunkRows: number): Generator<Chunk> {
  const lists = chunk.columns[step.collection] as ListVector;
  const { offsets, validity } = lists;
  const capacity = Math.min(chunkRows, offsets[chunk.length] - offsets[0] + chunk.length);
  const [rows, items] = [new Int32Array(capacity), new Int32Array(capacity)];
  let count = 0;
  for (let row = 0; row < chunk.length; row++) {
    const size = isValid(validity, row) ? offsets[row + 1] - offsets[row] : 0;
    for (let i = size === 0 && step.spreading.outer ? -1 : 0; i < size; i++) {
      rows[count] = row;
      items[count++] = i < 0 ? -1 : offsets[row] + i;
      if (count < capacity) continue;
      yield batch(chunk, step, rows, items);
      count = 0;
    }
  }
  if (count > 0) yield batch(chunk, step, rows.subarray(0, count), items.subarray(0, count));
}

/** An item of -1 stands for a row of nulls. */
function batch(
  chunk: Chunk,
  { collection, columns, spreading, types }: GenerateStep,
  rows: Int32Array,
  items: Int32Array,
): Chunk {
  const lists = chunk.columns[collection] as ListVector;
  const generated: Vector[] = [];
  if (spreading.position)
    generated.push(withNullsWhereNegative(fixedVector(items.map((item, i) => item - lists.offsets[rows[i]])), items));
  if (lists.items.length === 0) {
    for (const type of types.slice(generated.length)) generated.push(nullVector(type, rows.length));
  } else if (spreading.spread) {
    const present = items.map((item) => (item >= 0 && isValid(lists.items.validity, item) ? item : -1));
    for (const field of (lists.items as StructVector).fields) generated.push(takeOrNull(field, present));
  } else {
    generated.push(takeOrNull(lists.items, items));
  }
  return { length: rows.length, columns: [...takeChunk(selectColumns(chunk, columns), rows).columns, ...generated] };
}
