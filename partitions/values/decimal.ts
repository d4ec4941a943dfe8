import { exponentValue, isDigit, MINUS, PLUS, POINT, trimmedEnd, trimmedStart, ZERO } from "./ascii.js";
import { EXACT_POWERS_OF_TEN, FLOAT32, isFloat32Tie, nearestFloat } from "./nearest-float.js";
import { decodeUtf8 } from "./utf8.js";
import { addWide, divideWide, multiplyWide, negateWide, remainderWide, toWide, type Wide } from "./wide.js";

export type Rounding = "halfUp" | "halfEven" | "floor" | "ceiling" | "down";

const POWERS_OF_TEN: readonly Wide[] = Array.from({ length: 78 }, (_, n) => toWide(10n ** BigInt(n)));
const MAX_EXPONENT = 2 ** 31 - 1;

export function powerOfTen(n: number): Wide {
  return n < POWERS_OF_TEN.length ? POWERS_OF_TEN[n] : 10n ** BigInt(n);
}

export function fitsPrecision(unscaled: Wide, precision: number): boolean {
  if (typeof unscaled === "number") return precision > 15 || Math.abs(unscaled) < EXACT_POWERS_OF_TEN[precision];
  return magnitudeOf(unscaled) < powerOfTen(precision);
}

function magnitudeOf(value: Wide): Wide {
  return value < 0 ? negateWide(value) : value;
}

/** Spark's cast from string to decimal, which rounds half up. */
export function parseDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  precision: number,
  scale: number,
): Wide | null {
  start = trimmedStart(bytes, start, end, false);
  end = trimmedEnd(bytes, start, end, false);
  if (start === end) return null;
  const negative = bytes[start] === MINUS;
  if (negative || bytes[start] === PLUS) start++;

  let digits = 0;
  let point = -1;
  let at = start;
  for (; at < end; at++) {
    if (isDigit(bytes[at])) digits = digits * 10 + (bytes[at] - ZERO);
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - start === (point < 0 ? 0 : 1)) return null;
  const exponent = at < end ? exponentValue(bytes, at, end) : 0;
  if (!(Math.abs(exponent) <= MAX_EXPONENT)) return null;

  const writtenScale = (point < 0 ? 0 : at - point - 1) - exponent;
  if (digits === 0 || writtenScale - scale > at - start) return 0;
  if (scale - writtenScale >= precision) return null;
  const written = digits <= Number.MAX_SAFE_INTEGER ? digits : BigInt(decodeUtf8(bytes, start, at).replace(".", ""));
  const unscaled = rescale(written, writtenScale, scale);
  if (!fitsPrecision(unscaled, precision)) return null;
  return negative ? negateWide(unscaled) : unscaled;
}

/** Plain notation, with exactly `scale` digits after the point. */
export function formatDecimal(unscaled: Wide, scale: number): string {
  if (scale <= 0) return String(rescale(unscaled, scale, 0));
  const digits = String(magnitudeOf(unscaled)).padStart(scale + 1, "0");
  return `${unscaled < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Java's `BigDecimal.toString`, which gives tiny values an exponent: `0E-10`. */
export function formatDecimalAsJava(unscaled: Wide, scale: number): string {
  const digits = String(magnitudeOf(unscaled));
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return formatDecimal(unscaled, scale);
  return `${formatDecimal(unscaled, digits.length - 1)}E${exponent < 0 ? "" : "+"}${exponent}`;
}

/** `b` is not zero. */
export function divideRounded(a: Wide, b: Wide, rounding: Rounding): Wide {
  const quotient = divideWide(a, b);
  const remainder = remainderWide(a, b);
  if (remainder === 0 || rounding === "down") return quotient;
  const negative = a < 0 !== b < 0;
  let awayFromZero: boolean;
  if (rounding === "floor" || rounding === "ceiling") {
    awayFromZero = negative === (rounding === "floor");
  } else {
    const twice = multiplyWide(magnitudeOf(remainder), 2);
    const divisor = magnitudeOf(b);
    awayFromZero = twice === divisor ? rounding === "halfUp" || remainderWide(quotient, 2) !== 0 : twice > divisor;
  }
  return awayFromZero ? addWide(quotient, negative ? -1 : 1) : quotient;
}

export function rescale(unscaled: Wide, fromScale: number, toScale: number, rounding: Rounding = "halfUp"): Wide {
  if (toScale === fromScale) return unscaled;
  if (toScale > fromScale) return multiplyWide(unscaled, powerOfTen(toScale - fromScale));
  return divideRounded(unscaled, powerOfTen(fromScale - toScale), rounding);
}

export function decimalToDouble(unscaled: Wide, scale: number): number {
  const isExact = typeof unscaled === "number" && scale >= 0 && scale < EXACT_POWERS_OF_TEN.length;
  return isExact ? unscaled / EXACT_POWERS_OF_TEN[scale] : Number(`${unscaled}e${-scale}`);
}

export function decimalToFloat(unscaled: Wide, scale: number): number {
  const value = decimalToDouble(unscaled, scale);
  if (!isFloat32Tie(value)) return Math.fround(value);
  return Math.sign(value) * nearestFloat(BigInt(magnitudeOf(unscaled)), -scale, 0, FLOAT32);
}

/** Rounds the double's shortest decimal form, as Spark does: 1.005 gives 1.01. Null for NaN and the infinities. */
export function doubleToDecimal(value: number, scale: number, rounding: Rounding = "halfUp"): Wide | null {
  if (!Number.isFinite(value)) return null;
  if (scale >= 0 && scale < EXACT_POWERS_OF_TEN.length) {
    const power = EXACT_POWERS_OF_TEN[scale];
    const scaled = value * power;
    const nearest = Math.round(scaled) + 0;
    // Up to 15 digits, a decimal that reads back as the double is its shortest form.
    if (Math.abs(nearest) < 1e15 && nearest / power === value) return nearest;
    const isClearOfTies = Math.abs(nearest) < 1e12 && Math.abs(scaled - nearest) < 0.499;
    if (isClearOfTies && (rounding === "halfUp" || rounding === "halfEven")) return nearest;
  }
  const [significand, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = significand.split(".");
  return rescale(toWide(BigInt(whole + fraction)), fraction.length - Number(exponent), scale, rounding);
}
