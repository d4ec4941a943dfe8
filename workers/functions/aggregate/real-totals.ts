import { grown } from "../../../partitions/chunks/grown.js";
import { allValid, isValid, setNull, unlessAllValid } from "../../../partitions/chunks/validity.js";
import {
  fixedVector,
  listVector,
  type FixedVector,
  type ListVector,
  type Vector,
} from "../../../partitions/chunks/vector.js";
import { TWO_32 } from "../../../partitions/values/wide.js";
import type { Mergeable } from "./counts.js";
import { addTo, nearest, productError, sumError, type Expansion } from "./expansions.js";

export function doubleVector(length: number, valueAt: (row: number) => number | null): Vector {
  const values = new Float64Array(length);
  const validity = allValid(length);
  for (let row = 0; row < length; row++) {
    const value = valueAt(row);
    if (value === null) setNull(validity, row);
    else values[row] = value;
  }
  return fixedVector(values, 1, unlessAllValid(validity));
}

/** The nearest doubles to a column of numbers of up to 64 bits. */
export function asDoubles(vector: Vector): Float64Array {
  const { values, width, length } = vector as FixedVector;
  if (width === 1) return values instanceof Float64Array ? values : new Float64Array(values);
  const doubles = new Float64Array(length);
  for (let row = 0; row < length; row++) doubles[row] = values[2 * row + 1] * TWO_32 + (values[2 * row] >>> 0);
  return doubles;
}

/**
 * Totals of doubles with no rounding, so that they do not depend on how the rows are cut into tasks. Each level adds up
 * what the one before it rounded away. Whole numbers need one level, and most other data two.
 */
export class RealTotals implements Mergeable {
  private top: Float64Array = new Float64Array(0);
  private lower: Float64Array[] = [];

  reserve(groupCount: number): void {
    if (groupCount <= this.top.length) return;
    this.top = grown(this.top, groupCount);
    this.lower = this.lower.map((level) => grown(level, this.top.length));
  }

  add(group: number, addend: number, depth = 0): void {
    for (; ; depth++) {
      if (depth > this.lower.length) this.lower.push(new Float64Array(this.top.length));
      const level = depth === 0 ? this.top : this.lower[depth - 1];
      const before = level[group];
      addend = sumError(before, addend, (level[group] = before + addend));
      if (!addend) return;
    }
  }

  addProduct(group: number, a: number, b: number): void {
    const error = productError(a, b, a * b);
    this.add(group, a * b);
    if (error) this.add(group, error);
  }

  update(groups: Int32Array, groupCount: number, addends: Vector): void {
    this.reserve(groupCount);
    const values = asDoubles(addends);
    const { validity } = addends;
    if (this.lower.length === 0) this.lower.push(new Float64Array(this.top.length));
    const [top, [second]] = [this.top, this.lower];
    for (let row = 0; row < groups.length; row++) {
      if (!isValid(validity, row)) continue;
      // The first two levels with no branch on the data, which would be mispredicted.
      const group = groups[row];
      const before = top[group];
      const error = sumError(before, values[row], (top[group] = before + values[row]));
      if (error !== error) continue;
      const lost = second[group];
      const rest = sumError(lost, error, (second[group] = lost + error));
      if (rest) this.add(group, rest, 2);
    }
  }

  merge(groups: Int32Array, groupCount: number, state: Vector): void {
    this.reserve(groupCount);
    const { offsets, items } = state as ListVector;
    const parts = asDoubles(items);
    for (let row = 0; row < groups.length; row++) {
      for (let at = offsets[row]; at < offsets[row + 1]; at++) this.add(groups[row], parts[at]);
    }
  }

  state(groupCount: number): Vector {
    this.reserve(groupCount);
    const levels = [this.top, ...this.lower];
    const offsets = new Int32Array(groupCount + 1);
    const parts = new Float64Array(groupCount * levels.length);
    let count = 0;
    for (let group = 0; group < groupCount; offsets[++group] = count) {
      for (let depth = 0; depth < levels.length; depth++) {
        if (levels[depth][group] !== 0) parts[count++] = levels[depth][group];
      }
    }
    return listVector(offsets, fixedVector(parts.subarray(0, count)));
  }

  /** For a group that has had a row. */
  exact(group: number): Expansion {
    const total = [this.top[group]];
    for (const level of this.lower) addTo(total, level[group]);
    return total;
  }

  rounded(group: number): number {
    const { top, lower } = this;
    if (lower.length > 1) return nearest(this.exact(group));
    return lower.length === 0 ? top[group] : top[group] + lower[0][group];
  }
}
