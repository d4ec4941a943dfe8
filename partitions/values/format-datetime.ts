import { padded } from "./ascii.js";
import { dayOf, daysOfMicros, MICROS_PER_SECOND, monthOf, timeOfDay, yearOf } from "./calendar.js";
import type { Wide } from "./wide.js";

const TWO_DIGITS: readonly string[] = Array.from({ length: 60 }, (_, n) => padded(n, 2));

/** A year of at least `width` digits. From a width of 4, a longer year takes a plus sign, as in ISO 8601. */
export function formatYear(year: number, width: number): string {
  if (year < 0) return `-${padded(-year, width)}`;
  const digits = padded(year, width);
  return width >= 4 && digits.length > width ? `+${digits}` : digits;
}

/** A point and the digits of a second, without trailing zeros; empty for a whole second. */
export function formatFraction(micros: number): string {
  if (micros === 0) return "";
  let width = 6;
  for (; micros % 10 === 0; width--) micros /= 10;
  return `.${padded(micros, width)}`;
}

export function formatDate(days: number): string {
  return `${formatYear(yearOf(days), 4)}-${TWO_DIGITS[monthOf(days)]}-${TWO_DIGITS[dayOf(days)]}`;
}

/** Spark's cast to string: `2024-03-07 09:05:00.25`. */
export function formatLocalTimestamp(localMicros: Wide): string {
  const time = timeOfDay(localMicros);
  const seconds = Math.floor(time / MICROS_PER_SECOND);
  const minutes = Math.floor(seconds / 60);
  const clock = `${TWO_DIGITS[Math.floor(minutes / 60)]}:${TWO_DIGITS[minutes % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return `${formatDate(daysOfMicros(localMicros))} ${clock}${formatFraction(time - seconds * MICROS_PER_SECOND)}`;
}
