import {
  exponentValue,
  hasWordAt,
  isDigit,
  MINUS,
  PLUS,
  POINT,
  skipDigits,
  trimmedEnd,
  trimmedStart,
  ZERO,
} from "./ascii.js";
import {
  EXACT_POWERS_OF_TEN,
  FLOAT32,
  FLOAT64,
  type FloatFormat,
  isFloat32Tie,
  nearestFloat,
  nearestQuotient,
} from "./nearest-float.js";
import { decodeUtf8 } from "./utf8.js";
import { fitsInt64, type Wide } from "./wide.js";

/** Below this, one more digit still gives a safe integer. */
const ROOM_FOR_A_DIGIT = 9e14;
const MAX_TAIL_DIGITS = 4;
const MAX_EXACT_POWER = EXACT_POWERS_OF_TEN.length - 1;

const DECIMAL_FLOAT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?[fd]?$/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

const TRUE_WORDS = ["true", "t", "yes", "y", "1"];
const FALSE_WORDS = ["false", "f", "no", "n", "0"];

/** Spark's cast from string to bigint. With `allowFraction`, digits after a point are dropped. */
export function parseInteger(bytes: Uint8Array, start: number, end: number, allowFraction: boolean): Wide | null {
  start = trimmedStart(bytes, start, end);
  end = trimmedEnd(bytes, start, end);
  if (start === end) return null;
  const negative = bytes[start] === MINUS;
  if ((negative || bytes[start] === PLUS) && ++start === end) return null;

  let value = 0;
  let at = start;
  for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
  if (at < end && !(allowFraction && bytes[at] === POINT && skipDigits(bytes, at + 1, end) === end)) return null;
  if (value <= Number.MAX_SAFE_INTEGER) return negative ? 0 - value : value;
  if (value > 1e19) return null;
  const exact = BigInt(decodeUtf8(bytes, start, at)) * (negative ? -1n : 1n);
  return fitsInt64(exact) ? exact : null;
}

/** Spark's cast from string to double. */
export function parseDouble(bytes: Uint8Array, start: number, end: number): number | null {
  start = trimmedStart(bytes, start, end, false);
  end = trimmedEnd(bytes, start, end, false);
  if (start === end) return null;
  const negative = bytes[start] === MINUS;
  const first = negative || bytes[start] === PLUS ? start + 1 : start;

  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (!isDigit(byte)) {
      if (byte !== POINT || point >= 0) break;
      point = at;
    } else if (head < ROOM_FOR_A_DIGIT) {
      head = head * 10 + (byte - ZERO);
    } else {
      tail = tail * 10 + (byte - ZERO);
      tailDigits++;
    }
  }
  if (at - first === (point < 0 ? 0 : 1)) return parseNamedFloat(bytes, start, first, end);

  let scale = point < 0 ? 0 : at - point - 1;
  if (at < end) scale -= exponentValue(bytes, at, end);
  let value = NaN;
  if (tailDigits === 0 && Math.abs(scale) <= MAX_EXACT_POWER) {
    value = scale >= 0 ? head / EXACT_POWERS_OF_TEN[scale] : head * EXACT_POWERS_OF_TEN[-scale];
  } else if (tailDigits <= MAX_TAIL_DIGITS && scale >= 0 && scale <= MAX_EXACT_POWER) {
    value = nearestQuotient(head, tail, tailDigits, scale);
  }
  if (Number.isNaN(value)) return parseUnusualFloat(decodeUtf8(bytes, start, end), FLOAT64);
  return negative ? -value : value;
}

/** Spark's cast from string to float. */
export function parseFloat32(bytes: Uint8Array, start: number, end: number): number | null {
  const value = parseDouble(bytes, start, end);
  if (value === null) return null;
  if (!isFloat32Tie(value)) return Math.fround(value);
  const text = decodeUtf8(bytes, trimmedStart(bytes, start, end), trimmedEnd(bytes, start, end));
  return parseUnusualFloat(text, FLOAT32);
}

/** Spark's cast from string to boolean. */
export function parseBoolean(bytes: Uint8Array, start: number, end: number): boolean | null {
  start = trimmedStart(bytes, start, end);
  end = trimmedEnd(bytes, start, end);
  for (let i = 0; i < TRUE_WORDS.length; i++) {
    if (isWord(bytes, start, end, TRUE_WORDS[i])) return true;
    if (isWord(bytes, start, end, FALSE_WORDS[i])) return false;
  }
  return null;
}

function isWord(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  return end - start === word.length && hasWordAt(bytes, start, end, word);
}

function parseNamedFloat(bytes: Uint8Array, start: number, afterSign: number, end: number): number | null {
  if (isWord(bytes, afterSign, end, "inf") || isWord(bytes, afterSign, end, "infinity")) {
    return bytes[start] === MINUS ? -Infinity : Infinity;
  }
  if (!isWord(bytes, afterSign, end, "nan")) return null;
  // Only Java's own spelling may have a sign.
  return afterSign === start || decodeUtf8(bytes, afterSign, end) === "NaN" ? NaN : null;
}

/** Many digits, far exponents, ties, Java's type suffixes and hexadecimal. */
function parseUnusualFloat(text: string, format: FloatFormat): number | null {
  const hex = HEX_FLOAT.exec(text);
  const match = hex ?? DECIMAL_FLOAT.exec(text);
  if (match === null) return null;
  if (hex === null && format === FLOAT64) return Number.parseFloat(text);
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const value = hex
    ? nearestFloat(BigInt(`0x${whole}${fraction}`), 0, Number(exponent) - 4 * fraction.length, format)
    : nearestFloat(BigInt(whole + fraction), Number(exponent) - fraction.length, 0, format);
  return sign === "-" ? -value : value;
}
