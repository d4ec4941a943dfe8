import { grown } from "../../../partitions/chunks/grown.js";
import { fixedVector, type FixedVector, type Vector } from "../../../partitions/chunks/vector.js";
import { isValid } from "../../../partitions/chunks/validity.js";
import { BIGINT, decimalOf, DOUBLE, isFloating, MAX_PRECISION } from "../../../partitions/types/data-type.js";
import { writeInt64 } from "../../../partitions/values/wide.js";
import { implicitCast } from "../coercion.js";
import { family, type Accumulator } from "../definition.js";
import { any, numeric, repeated } from "../params.js";
import { DoubleSum, ExactSum } from "./sums.js";

class Count implements Accumulator {
  private counts: Float64Array = new Float64Array(0);

  update(groups: Int32Array, groupCount: number, args: readonly Vector[]): void {
    const counts = (this.counts = grown(this.counts, groupCount));
    const validities = args.map((arg) => arg.validity).filter((validity) => validity !== null);
    rows: for (let row = 0; row < groups.length; row++) {
      for (let i = 0; i < validities.length; i++) if (!isValid(validities[i], row)) continue rows;
      counts[groups[row]]++;
    }
  }

  merge(groups: Int32Array, groupCount: number, state: Vector): void {
    const counts = (this.counts = grown(this.counts, groupCount));
    const { values } = state as FixedVector;
    for (let row = 0; row < groups.length; row++) counts[groups[row]] += values[row];
  }

  state(groupCount: number): Vector {
    return fixedVector(grown(this.counts, groupCount).subarray(0, groupCount));
  }

  result(groupCount: number): Vector {
    const counts = grown(this.counts, groupCount);
    const words = new Int32Array(2 * groupCount);
    for (let group = 0; group < groupCount; group++) writeInt64(words, group, counts[group]);
    return fixedVector(words, 2);
  }
}

export const countsAndSums = family({
  count: {
    doc: "The number of rows in which no argument is null; `count(*)` counts every row.",
    example: ["count(x) FROM VALUES (1), (NULL), (3) AS t(x)", "2"],
    params: [repeated(any("values"))],
    returns: BIGINT,
    nullable: false,
    accumulate: () => new Count(),
  },
  sum: {
    doc: "The total of the values that are not null, or null if there is none.",
    example: ["sum(x) FROM VALUES (1), (NULL), (3) AS t(x)", "4"],
    params: [numeric("value")],
    coerce: ([value]) => [isFloating(value.type) ? implicitCast(value, DOUBLE) : value],
    returns: ([{ type }]) => {
      if (type.kind === "decimal") return decimalOf(Math.min(type.precision + 10, MAX_PRECISION), type.scale);
      return isFloating(type) ? DOUBLE : BIGINT;
    },
    accumulate: (site) => (site.type.kind === "double" ? new DoubleSum() : new ExactSum(site)),
  },
});
