import { COLON, digitsValue, hasWordAt, MINUS, PLUS, skipDigits } from "../ascii.js";
import { formatOffset } from "../time-zone.js";
import type { FieldToken } from "./pattern.js";

/** One of the ways in which `X`, `x`, `Z` and `O` write an offset from UTC. */
export interface OffsetStyle {
  readonly prefix: string;
  /** The whole text of a zero offset, if it has a special one. */
  readonly zero?: string;
  readonly hourDigits: 1 | 2;
  readonly colons: boolean;
  /** Of hours, minutes and seconds: how many are always written, and how many may be. */
  readonly minParts: number;
  readonly maxParts: number;
}

export function offsetStyleOf({ letter, count }: FieldToken): OffsetStyle | undefined {
  if (letter === "O" || (letter === "Z" && count === 4)) {
    const width = count === 1 ? 1 : 2;
    return { prefix: "GMT", zero: "GMT", hourDigits: width, colons: true, minParts: width, maxParts: 3 };
  }
  if (letter === "Z") return count === 5 ? isoStyle(5, "Z") : isoStyle(2);
  if (letter === "X") return isoStyle(count, "Z");
  return letter === "x" ? isoStyle(count) : undefined;
}

function isoStyle(count: number, zero?: string): OffsetStyle {
  const colons = count === 3 || count === 5;
  return { prefix: "", zero, hourDigits: 2, colons, minParts: count === 1 ? 1 : 2, maxParts: count > 3 ? 3 : 2 };
}

export function printOffset(seconds: number, style: OffsetStyle): string {
  const shown = style.maxParts === 3 ? seconds : seconds - (seconds % 60);
  if (shown === 0 && style.zero !== undefined) return style.zero;
  const text = formatOffset(shown);
  const parts = text.slice(1).split(":");
  if (style.minParts === 1 && shown % 3600 === 0) parts.pop();
  if (style.hourDigits === 1) parts[0] = String(Number(parts[0]));
  return style.prefix + text[0] + parts.join(style.colons ? ":" : "");
}

export class OffsetReader {
  /** What the last successful `read` found. */
  seconds = 0;
  private readonly prefix: string;
  private readonly zero: string | undefined;

  constructor(private readonly style: OffsetStyle) {
    this.prefix = style.prefix.toLowerCase();
    this.zero = style.zero?.toLowerCase();
  }

  /** Returns the offset's end, or -1. */
  read(bytes: Uint8Array, start: number, end: number): number {
    const signAt = start + this.prefix.length;
    if (signAt >= end || (bytes[signAt] !== PLUS && bytes[signAt] !== MINUS)) {
      this.seconds = 0;
      return this.zero !== undefined && hasWordAt(bytes, start, end, this.zero) ? start + this.zero.length : -1;
    }
    if (!hasWordAt(bytes, start, end, this.prefix)) return -1;

    const { colons, hourDigits, minParts, maxParts } = this.style;
    let at = signAt + 1;
    let size = 0;
    let parts = 0;
    for (let unit = 3600; parts < maxParts; parts++, unit /= 60) {
      const first = parts > 0 && colons ? at + 1 : at;
      if (first > at && bytes[at] !== COLON) break;
      const last = skipDigits(bytes, first, Math.min(first + 2, end));
      const value = digitsValue(bytes, first, last);
      if (last - first < (parts === 0 ? hourDigits : 2) || value > 59) break;
      size += value * unit;
      at = last;
    }
    this.seconds = bytes[signAt] === MINUS ? 0 - size : size;
    return parts < minParts ? -1 : at;
  }
}
