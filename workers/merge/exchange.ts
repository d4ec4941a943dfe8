import { takeChunk } from "../../partitions/chunks/take.js";
import { type Chunk, type Vector, wordsOf } from "../../partitions/chunks/vector.js";
import type { Bucketed, Put } from "../task/merge.js";
import { groupRows } from "./buckets.js";

/** Stores rows by the partition that the int column `targets` sends each to. */
export function exchange(chunk: Chunk, targets: Vector, partitions: number, put: Put): Bucketed {
  const { rows, bounds } = groupRows(wordsOf(targets), partitions);
  return { chunk: put(takeChunk(chunk, rows)), bounds };
}
