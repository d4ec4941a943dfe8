import {
  COLON,
  digitsValue,
  isDigit,
  MINUS,
  PLUS,
  POINT,
  skipDigits,
  SPACE,
  trimmedEnd,
  trimmedStart,
  ZERO,
} from "./ascii.js";
import { checkedDays, daysOfMicros, MICROS_PER_SECOND, microsOf } from "./calendar.js";
import { byBytes } from "./remembered.js";
import { findTimeZone, type TimeZone } from "./time-zone.js";
import { fitsInt64, type Wide } from "./wide.js";

const LETTER_T = 0x54;
const MAX_DATE_YEAR_DIGITS = 7;
const MAX_TIMESTAMP_YEAR_DIGITS = 6;

const findTimeZoneIn = byBytes(findTimeZone);

/** Reads the parts of an ISO-like date and time. One instance serves every row. */
class Scanner {
  at = 0;
  end = 0;
  /** The zone that the text names. */
  zone: TimeZone | undefined;

  open(bytes: Uint8Array, start: number, end: number): void {
    this.at = trimmedStart(bytes, start, end);
    this.end = trimmedEnd(bytes, this.at, end);
    this.zone = undefined;
  }

  skip(bytes: Uint8Array, byte: number): boolean {
    if (this.at === this.end || bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** Reads a year, with or without its month and day, and stops where a time may follow. */
  date(bytes: Uint8Array, maxYearDigits: number): number | null {
    const negative = this.skip(bytes, MINUS);
    if (!negative) this.skip(bytes, PLUS);
    const year = this.number(bytes, 4, maxYearDigits);
    if (year < 0) return null;
    let month = 1;
    let day = 1;
    if (this.at < this.end) month = this.numberAfter(bytes, MINUS);
    if (this.at < this.end) day = this.numberAfter(bytes, MINUS);
    if (this.at < this.end && bytes[this.at] !== SPACE && bytes[this.at] !== LETTER_T) return null;
    return checkedDays(negative ? 0 - year : year, month, day);
  }

  /** Reads the rest of the text as microseconds since midnight; -1 if it is not a time. */
  time(bytes: Uint8Array): number {
    const hour = this.number(bytes, 1, 2);
    const minute = this.at < this.end ? this.numberAfter(bytes, COLON) : 0;
    const second = this.at < this.end ? this.numberAfter(bytes, COLON) : 0;
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return -1;
    let fraction = 0;
    if (this.skip(bytes, POINT)) {
      const last = skipDigits(bytes, this.at, this.end);
      fraction = fractionMicros(bytes, this.at, last);
      this.at = last;
    }
    if (this.at < this.end) {
      this.zone = findTimeZoneIn(bytes, trimmedStart(bytes, this.at, this.end), this.end);
      if (this.zone === undefined) return -1;
    }
    return (hour * 3600 + minute * 60 + second) * MICROS_PER_SECOND + fraction;
  }

  localTimestamp(bytes: Uint8Array): Wide | null {
    const days = this.date(bytes, MAX_TIMESTAMP_YEAR_DIGITS);
    if (days === null) return null;
    if (this.at === this.end) return microsOf(days, 0);
    this.at++;
    const time = this.time(bytes);
    return time < 0 ? null : microsOf(days, time);
  }

  private numberAfter(bytes: Uint8Array, separator: number): number {
    return this.skip(bytes, separator) ? this.number(bytes, 1, 2) : -1;
  }

  /** -1 if there are too few digits, or too many. */
  private number(bytes: Uint8Array, minDigits: number, maxDigits: number): number {
    const { at: first, end } = this;
    let value = 0;
    let at = first;
    for (; at < end && isDigit(bytes[at]); at++) value = (value * 10 + (bytes[at] - ZERO)) | 0;
    this.at = at;
    return at - first < minDigits || at - first > maxDigits ? -1 : value;
  }
}

const scanner = new Scanner();

/** The digits after a second's point, cut to microseconds. */
export function fractionMicros(bytes: Uint8Array, start: number, end: number): number {
  let micros = digitsValue(bytes, start, Math.min(end, start + 6));
  for (let digits = end - start; digits < 6; digits++) micros *= 10;
  return micros;
}

/** Spark's cast from string to date. Anything may follow a whole date and a space or `T`. */
export function parseDate(bytes: Uint8Array, start: number, end: number): number | null {
  scanner.open(bytes, start, end);
  return scanner.date(bytes, MAX_DATE_YEAR_DIGITS);
}

/** Spark's cast from string to timestamp. A zone in the text wins over `zone`, and a time alone falls on today. */
export function parseTimestamp(bytes: Uint8Array, start: number, end: number, zone: TimeZone): Wide | null {
  scanner.open(bytes, start, end);
  const local = scanner.localTimestamp(bytes) ?? timeToday(bytes, start, end, zone);
  if (local === null) return null;
  const instant = (scanner.zone ?? zone).toInstant(local);
  return fitsInt64(instant) ? instant : null;
}

/** Spark's cast from string to timestamp_ntz. A zone in the text must be valid, and is ignored. */
export function parseTimestampNtz(bytes: Uint8Array, start: number, end: number): Wide | null {
  scanner.open(bytes, start, end);
  const local = scanner.localTimestamp(bytes);
  return local !== null && fitsInt64(local) ? local : null;
}

function timeToday(bytes: Uint8Array, start: number, end: number, zone: TimeZone): Wide | null {
  scanner.open(bytes, start, end);
  const isMarked = scanner.at === start && scanner.skip(bytes, LETTER_T);
  if (!isMarked && skipDigits(bytes, scanner.at, scanner.end) === scanner.end) return null;
  const time = scanner.time(bytes);
  return time < 0 ? null : microsOf(daysOfMicros((scanner.zone ?? zone).toLocal(Date.now() * 1000)), time);
}
