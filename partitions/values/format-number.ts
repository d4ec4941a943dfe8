import { FLOAT32, FLOAT64, type FloatFormat } from "./nearest-float.js";

const LEAST_NORMAL_FLOAT = 2 ** -126;
const MAX_FLOAT_DIGITS = 9;

/** Java's `Double.toString`: the fewest digits that read back as the same double, but see `formatLongWhole`. */
export function formatDouble(value: number): string {
  return isLongWhole(value, FLOAT64) ? formatLongWhole(value, FLOAT64) : formatShortest(value);
}

function formatShortest(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return String(value);
  let text = value.toExponential();
  // Java always prints two digits, and picks the nearest two: 4.9E-324.
  if (!text.includes(".")) text = value.toExponential(1);
  return text.replace(size < 1 ? "e" : "e+", "E");
}

/** Java's `Float.toString`: the fewest digits that read back as the same float, but see `formatLongWhole`. */
export function formatFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatShortest(value);
  if (isLongWhole(value, FLOAT32)) return formatLongWhole(value, FLOAT32);
  // Any six digits survive a normal float, so a shorter form shows itself as trailing zeros.
  for (let digits = Math.abs(value) < LEAST_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const candidate = roundHalfEven(value, digits);
    if (digits === MAX_FLOAT_DIGITS || Math.fround(candidate) === value) return formatShortest(candidate);
  }
}

/** `toPrecision` rounds a tie away from zero, where Java takes the even digit. */
function roundHalfEven(value: number, digits: number): number {
  const longer = value.toExponential(digits);
  const isTieAfterEven = Number(longer) === value && /[02468]5e/.test(longer);
  return Number(isTieAfterEven ? longer.replace("5e", "e") : value.toPrecision(digits));
}

function isLongWhole(value: number, { significandBits }: FloatFormat): boolean {
  const size = Math.abs(value);
  return size >= 2 ** significandBits && size < 2 ** 63;
}

/**
 * Java 17, on which Spark 4 is built, does not shorten a whole number that fits a `long`: the float nearest 123456789
 * is 1.23456792E8. It only rounds off the digits that lie within a quarter of the gap between neighbouring values.
 */
function formatLongWhole(value: number, { significandBits }: FloatFormat): string {
  const size = BigInt(Math.abs(value));
  const quarterGap = 1n << BigInt(Math.max(size.toString(2).length - significandBits - 2, 0));
  const unit = 10n ** BigInt(String(quarterGap).length - 1);
  const digits = String(((size + unit / 2n) / unit) * unit);
  return `${value < 0 ? "-" : ""}${digits[0]}.${digits.slice(1).replace(/0+$/, "") || "0"}E${digits.length - 1}`;
}
