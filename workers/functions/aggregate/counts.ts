import { grown } from "../../../partitions/chunks/grown.js";
import { isValid } from "../../../partitions/chunks/validity.js";
import {
  fixedVector,
  structVector,
  type FixedVector,
  type StructVector,
  type Vector,
} from "../../../partitions/chunks/vector.js";
import { writeInt64 } from "../../../partitions/values/wide.js";
import type { Accumulator } from "../definition.js";

export type Mergeable = Pick<Accumulator, "merge" | "state">;

/** Several states that travel as one. */
export function together(parts: readonly Mergeable[]): Mergeable {
  return {
    merge: (groups, groupCount, state) =>
      parts.forEach((part, i) => part.merge(groups, groupCount, (state as StructVector).fields[i])),
    state: (groupCount) =>
      structVector(
        groupCount,
        parts.map((part) => part.state(groupCount)),
      ),
  };
}

export function bigintVector(numbers: Float64Array): Vector {
  const words = new Int32Array(2 * numbers.length);
  for (let row = 0; row < numbers.length; row++) writeInt64(words, row, numbers[row]);
  return fixedVector(words, 2);
}

/** Counts the rows in which no argument is null. */
export class Count implements Accumulator {
  private counts: Float64Array = new Float64Array(0);

  /** The counts themselves, not a copy. */
  of(groupCount: number): Float64Array {
    return (this.counts = grown(this.counts, groupCount)).subarray(0, groupCount);
  }

  update(groups: Int32Array, groupCount: number, args: readonly Vector[]): void {
    const counts = this.of(groupCount);
    const validities = args.map((arg) => arg.validity).filter((validity) => validity !== null);
    if (validities.length === 0) return countRows(groups, counts);
    rows: for (let row = 0; row < groups.length; row++) {
      for (let i = 0; i < validities.length; i++) if (!isValid(validities[i], row)) continue rows;
      counts[groups[row]]++;
    }
  }

  merge(groups: Int32Array, groupCount: number, state: Vector): void {
    const counts = this.of(groupCount);
    const { values } = state as FixedVector;
    for (let row = 0; row < groups.length; row++) counts[groups[row]] += values[row];
  }

  state(groupCount: number): Vector {
    return fixedVector(this.of(groupCount).slice());
  }

  result(groupCount: number): Vector {
    return bigintVector(this.of(groupCount));
  }
}

function countRows(groups: Int32Array, counts: Float64Array): void {
  for (let row = 0; row < groups.length; row++) counts[groups[row]]++;
}

export class CountTrue extends Count {
  override update(groups: Int32Array, groupCount: number, [conditions]: readonly Vector[]): void {
    const counts = this.of(groupCount);
    const { values, validity } = conditions as FixedVector;
    for (let row = 0; row < groups.length; row++) if (isValid(validity, row)) counts[groups[row]] += values[row];
  }
}
