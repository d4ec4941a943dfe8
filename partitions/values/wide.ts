/**
 * An exact integer of up to 128 bits. It is a `number` whenever it is a safe integer, and a `bigint` only beyond, so
 * ordinary data allocates nothing. Each integer has one form (and zero is never -0), so `===` and `<` are right.
 */
export type Wide = number | bigint;

export const TWO_32 = 2 ** 32;
export const INT64_MIN = -(2n ** 63n);
export const INT64_MAX = 2n ** 63n - 1n;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SAFE_HIGH_WORD = 2 ** 21 - 1;

export function toWide(value: bigint): Wide {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function fitsInt64(value: Wide): boolean {
  return typeof value === "number" || (value >= INT64_MIN && value <= INT64_MAX);
}

/** Keeps the low 64 bits, as Java's `long` does. */
export function wrapInt64(value: Wide): Wide {
  return typeof value === "number" ? value : toWide(BigInt.asIntN(64, value));
}

export function addWide(a: Wide, b: Wide): Wide {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  return toWide(BigInt(a) + BigInt(b));
}

export function negateWide(value: Wide): Wide {
  return typeof value === "number" ? 0 - value : -value;
}

export function subtractWide(a: Wide, b: Wide): Wide {
  return addWide(a, negateWide(b));
}

export function multiplyWide(a: Wide, b: Wide): Wide {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b + 0; // Adding 0 turns -0 into 0.
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER) return product;
  }
  return toWide(BigInt(a) * BigInt(b));
}

/** Takes the sign of `a`. `b` is not zero. */
export function remainderWide(a: Wide, b: Wide): Wide {
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : toWide(BigInt(a) % BigInt(b));
}

/** Rounds towards zero. `b` is not zero. */
export function divideWide(a: Wide, b: Wide): Wide {
  return typeof a === "number" && typeof b === "number" ? (a - (a % b)) / b + 0 : toWide(BigInt(a) / BigInt(b));
}

/** Rounds down. `b` is positive. */
export function floorDivideWide(a: Wide, b: number): Wide {
  const quotient = divideWide(a, b);
  return remainderWide(a, b) < 0 ? addWide(quotient, -1) : quotient;
}

/** Reads row `row` of a column of little-endian word pairs. */
export function readInt64(words: Int32Array, row: number): Wide {
  const low = words[2 * row] >>> 0;
  const high = words[2 * row + 1];
  if (high <= SAFE_HIGH_WORD && high >= -SAFE_HIGH_WORD) return high * TWO_32 + low;
  return toWide((BigInt(high) << 32n) + BigInt(low));
}

export function writeInt64(words: Int32Array, row: number, value: Wide): void {
  if (typeof value === "number") {
    const high = Math.floor(value / TWO_32);
    words[2 * row] = value - high * TWO_32;
    words[2 * row + 1] = high;
  } else {
    words[2 * row] = Number(BigInt.asIntN(32, value));
    words[2 * row + 1] = Number(BigInt.asIntN(32, value >> 32n));
  }
}

/** Reads row `row` of a column of four little-endian words a row. */
export function readInt128(words: Int32Array, row: number): Wide {
  const sign = words[4 * row + 1] >> 31;
  if (words[4 * row + 2] === sign && words[4 * row + 3] === sign) return readInt64(words, 2 * row);
  return (BigInt(readInt64(words, 2 * row + 1)) << 64n) + BigInt.asUintN(64, BigInt(readInt64(words, 2 * row)));
}

export function writeInt128(words: Int32Array, row: number, value: Wide): void {
  writeInt64(words, 2 * row, value);
  if (typeof value === "number") words[4 * row + 2] = words[4 * row + 3] = value < 0 ? -1 : 0;
  else writeInt64(words, 2 * row + 1, value >> 64n);
}
