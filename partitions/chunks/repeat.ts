import { zero } from "../kernels/scratch.js";
import { taskArray } from "../kernels/task-memory.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../values/value.js";
import { vectorFromValues } from "./from-values.js";
import { newLineage } from "./lineage.js";
import { take } from "./take.js";
import { dictionaryVector, type Vector } from "./vector.js";

/** Makes columns of one value. Those of a string share a dictionary. */
export function repeater(type: DataType, value: Value): (rows: number) => Vector {
  const single = vectorFromValues(type, [value]);
  if (single.layout !== "bytes" || value === null) return (rows) => take(single, zero(taskArray(Int32Array, rows)));
  const lineage = newLineage();
  return (rows) => dictionaryVector(zero(taskArray(Int32Array, rows)), single, lineage);
}
