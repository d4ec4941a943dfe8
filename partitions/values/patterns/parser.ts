import { hasWordAt, isDigit, lowerCase, MINUS, PLUS, skipDigits, ZERO } from "../ascii.js";
import { MICROS_PER_SECOND, microsOf } from "../calendar.js";
import { fractionMicros } from "../parse-datetime.js";
import type { TimeZone } from "../time-zone.js";
import { addWide, fitsInt64, type Wide } from "../wide.js";
import { OFFSET, ParsedFields, ZONE } from "./fields.js";
import { readPattern } from "./pattern.js";
import {
  compileProgram,
  FRACTION,
  LITERAL,
  NAME,
  OPTIONAL,
  type Program,
  SHORT_YEAR,
  SIGNED_YEAR,
  STEP_SIZE,
  ZONE_OFFSET,
} from "./program.js";

/** Each method gives null for text that does not fit the pattern or the calendar. */
export interface DatetimeParser {
  /** A zone in the text wins over `zone`. */
  parseTimestamp(bytes: Uint8Array, start: number, end: number, zone: TimeZone): Wide | null;
  /** Ignores a zone in the text. */
  parseTimestampNtz(bytes: Uint8Array, start: number, end: number): Wide | null;
  /** Ignores a time and a zone in the text. */
  parseDate(bytes: Uint8Array, start: number, end: number): number | null;
}

const FAILED = -1;
const MAX_FIELD_VALUE = 999_999_999;

/** Reads by one of Spark's datetime patterns. Unlike in Spark, `MM`, `dd` and the like take one digit between separators. */
export function compileParser(pattern: string): DatetimeParser {
  return new PatternParser(compileProgram(readPattern(pattern, "parse")));
}

class PatternParser implements DatetimeParser {
  private readonly fields = new ParsedFields();
  private zone: TimeZone | undefined;

  constructor(private readonly program: Program) {}

  parseTimestamp(bytes: Uint8Array, start: number, end: number, zone: TimeZone): Wide | null {
    const local = this.parseLocal(bytes, start, end);
    if (local === null) return null;
    const { fields } = this;
    let instant: Wide;
    if (fields.has(ZONE) && this.zone !== undefined) instant = this.zone.toInstant(local);
    else if (fields.has(OFFSET)) instant = addWide(local, 0 - fields.get(OFFSET, 0) * MICROS_PER_SECOND);
    else instant = zone.toInstant(local);
    return fitsInt64(instant) ? instant : null;
  }

  parseTimestampNtz(bytes: Uint8Array, start: number, end: number): Wide | null {
    const local = this.parseLocal(bytes, start, end);
    return local !== null && fitsInt64(local) ? local : null;
  }

  parseDate(bytes: Uint8Array, start: number, end: number): number | null {
    return this.matches(bytes, start, end) && this.fields.time() >= 0 ? this.fields.days() : null;
  }

  private parseLocal(bytes: Uint8Array, start: number, end: number): Wide | null {
    if (!this.matches(bytes, start, end)) return null;
    const days = this.fields.days();
    const time = this.fields.time();
    return days === null || time < 0 ? null : microsOf(days, time);
  }

  private matches(bytes: Uint8Array, start: number, end: number): boolean {
    this.fields.seen = 0;
    return this.run(0, this.program.steps.length, bytes, start, end) === end;
  }

  /** Runs the steps from `step` up to `lastStep`, and returns where the text goes on, or `FAILED`. */
  private run(step: number, lastStep: number, bytes: Uint8Array, at: number, end: number): number {
    const { fields } = this;
    const { steps } = this.program;
    for (; step < lastStep; step += STEP_SIZE) {
      const operation = steps[step];
      const operand = steps[step + 1];
      if (operation === LITERAL) {
        if (at === end || lowerCase(bytes[at++]) !== operand) return FAILED;
      } else if (operation <= FRACTION) {
        const min = steps[step + 2];
        const reserved = steps[step + 4];
        const isSigned = operation === SIGNED_YEAR && at < end && (bytes[at] === MINUS || bytes[at] === PLUS);
        const sign = isSigned ? bytes[at++] : 0;
        const first = at;
        let limit = Math.min(end, at + steps[step + 3]);
        if (reserved > 0) limit = Math.min(limit, Math.max(at + min, skipDigits(bytes, at, end) - reserved));
        let value = 0;
        for (; at < limit && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
        if (at - first < min || value > MAX_FIELD_VALUE) return FAILED;

        if (operation === SIGNED_YEAR) {
          const needsPlus = min >= 4 && at - first > min;
          if (sign === MINUS ? value === 0 : (sign === PLUS) !== needsPlus) return FAILED;
          if (sign === MINUS) value = 0 - value;
        } else if (operation === SHORT_YEAR) value += 2000;
        else if (operation === FRACTION) value = fractionMicros(bytes, first, at);
        if (!fields.set(operand, value)) return FAILED;
      } else if (operation === OPTIONAL) {
        const { seen } = fields;
        const next = this.run(step + STEP_SIZE, operand, bytes, at, end);
        if (next === FAILED) fields.seen = seen;
        else at = next;
        step = operand - STEP_SIZE;
      } else {
        at = this.readWords(step, bytes, at, end);
        if (at === FAILED) return FAILED;
      }
    }
    return at;
  }

  /** Reads a name, an offset or a zone. */
  private readWords(step: number, bytes: Uint8Array, at: number, end: number): number {
    const { steps, names, offsets, zones } = this.program;
    const operand = steps[step + 1];
    if (steps[step] === NAME) {
      const words = names[steps[step + 2]];
      for (let i = 0; i < words.length; i++) {
        if (hasWordAt(bytes, at, end, words[i])) return this.fields.set(operand, i + 1) ? at + words[i].length : FAILED;
      }
      return FAILED;
    }
    if (steps[step] === ZONE_OFFSET) {
      const next = offsets[operand].read(bytes, at, end);
      return next !== FAILED && this.fields.set(OFFSET, offsets[operand].seconds) ? next : FAILED;
    }
    const next = zones[operand].read(bytes, at, end);
    if (next === FAILED) return FAILED;
    this.zone = zones[operand].zone;
    this.fields.set(ZONE, 0);
    return next;
  }
}
