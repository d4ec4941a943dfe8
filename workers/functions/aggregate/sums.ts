import { vectorFromValues } from "../../../partitions/chunks/from-values.js";
import { grown } from "../../../partitions/chunks/grown.js";
import { valueReader } from "../../../partitions/chunks/to-values.js";
import { allValid, isValid, setNull, unlessAllValid } from "../../../partitions/chunks/validity.js";
import {
  fixedVector,
  structVector,
  type FixedVector,
  type StructVector,
  type Vector,
} from "../../../partitions/chunks/vector.js";
import { decimalOf, MAX_PRECISION } from "../../../partitions/types/data-type.js";
import { addWide, divideWide, multiplyWide, remainderWide, type Wide } from "../../../partitions/values/wide.js";
import type { Accumulator, CallSite } from "../definition.js";
import { decimalResult, integerResult } from "../operators/arithmetic-kernels.js";

export class DoubleSum implements Accumulator {
  private totals: Float64Array = new Float64Array(0);
  private seen: Uint8Array = new Uint8Array(0);

  update(groups: Int32Array, groupCount: number, [addends]: readonly Vector[]): void {
    const totals = (this.totals = grown(this.totals, groupCount));
    const seen = (this.seen = grown(this.seen, groupCount));
    const { values, validity } = addends as FixedVector;
    for (let row = 0; row < groups.length; row++) {
      if (!isValid(validity, row)) continue;
      totals[groups[row]] += values[row];
      seen[groups[row]] = 1;
    }
  }

  merge(groups: Int32Array, groupCount: number, state: Vector): void {
    this.update(groups, groupCount, [state]);
  }

  state(groupCount: number): Vector {
    const validity = allValid(groupCount);
    for (let group = 0; group < groupCount; group++) if (this.seen[group] !== 1) setNull(validity, group);
    return fixedVector(grown(this.totals, groupCount).subarray(0, groupCount), 1, unlessAllValid(validity));
  }

  result(groupCount: number): Vector {
    return this.state(groupCount);
  }
}

// A partial total can pass 128 bits and come back, so it travels as its quotient and remainder by this.
const LIMB = 10 ** 15;
const LIMB_TYPE = decimalOf(MAX_PRECISION, 0);

/** Adds integers or decimals exactly and checks only the final total, so that the order of rows cannot matter. */
export class ExactSum implements Accumulator {
  private readonly totals: (Wide | null)[] = [];

  constructor(private readonly site: CallSite) {}

  update(groups: Int32Array, groupCount: number, [addends]: readonly Vector[]): void {
    this.add(groups, groupCount, valueReader(this.site.args[0].type, addends) as (row: number) => Wide | null);
  }

  merge(groups: Int32Array, groupCount: number, state: Vector): void {
    const [high, low] = (state as StructVector).fields.map((limb) => valueReader(LIMB_TYPE, limb));
    this.add(groups, groupCount, (row) =>
      low(row) === null ? null : addWide(multiplyWide(high(row) as Wide, LIMB), low(row) as Wide),
    );
  }

  state(groupCount: number): Vector {
    const limbs = [divideWide, remainderWide].map((part) => this.each(groupCount, (total) => part(total, LIMB)));
    return structVector(
      groupCount,
      limbs.map((limb) => vectorFromValues(LIMB_TYPE, limb)),
    );
  }

  result(groupCount: number): Vector {
    const fit = this.site.type.kind === "decimal" ? decimalResult(this.site) : integerResult(this.site);
    return vectorFromValues(this.site.type, this.each(groupCount, fit));
  }

  private add(groups: Int32Array, groupCount: number, addendAt: (row: number) => Wide | null): void {
    const { totals } = this;
    while (totals.length < groupCount) totals.push(null);
    for (let row = 0; row < groups.length; row++) {
      const addend = addendAt(row);
      if (addend !== null) totals[groups[row]] = addWide(totals[groups[row]] ?? 0, addend);
    }
  }

  private each(groupCount: number, convert: (total: Wide) => Wide | null): (Wide | null)[] {
    return Array.from({ length: groupCount }, (_, group) => {
      const total = this.totals[group] ?? null;
      return total === null ? null : convert(total);
    });
  }
}
