import type { IntegralKind } from "../types/data-type.js";
import { fitsInt64, type Wide, wrapInt64 } from "./wide.js";

export interface IntegerRange {
  readonly bits: number;
  fits(value: Wide): boolean;
  /** Keeps the low bits, as Java does. */
  wrap(value: Wide): Wide;
}

function lowWord(value: Wide): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

export const INTEGER_RANGES: Readonly<Record<IntegralKind, IntegerRange>> = {
  tinyint: { bits: 8, fits: (value) => value >= -128 && value <= 127, wrap: (value) => (lowWord(value) << 24) >> 24 },
  smallint: {
    bits: 16,
    fits: (value) => value >= -32768 && value <= 32767,
    wrap: (value) => (lowWord(value) << 16) >> 16,
  },
  int: { bits: 32, fits: (value) => value >= -(2 ** 31) && value < 2 ** 31, wrap: lowWord },
  bigint: { bits: 64, fits: fitsInt64, wrap: wrapInt64 },
};
