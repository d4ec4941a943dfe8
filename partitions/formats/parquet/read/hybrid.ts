import { ByteSource, viewOf } from "../bytes.js";
import { damaged } from "../faults.js";

/** The widest value that one 32-bit load holds at any bit offset. */
const ONE_LOAD_BITS = 25;

/** Up to 32 bits, from bit `bit` after byte `at`. Bits past the end are 0. */
export function bitsAt(bytes: Uint8Array, at: number, bit: number, width: number): number {
  if (width === 0) return 0;
  const first = at + Math.floor(bit / 8);
  const shift = bit & 7;
  const word = bytes[first] | (bytes[first + 1] << 8) | (bytes[first + 2] << 16) | (bytes[first + 3] << 24);
  const bits = shift === 0 ? word : (word >>> shift) | (bytes[first + 4] << (32 - shift));
  return bits & (-1 >>> (32 - width));
}

/** Parquet's mix of repeated and bit-packed runs, which holds levels, dictionary codes and booleans. */
export class HybridDecoder {
  private readonly source: ByteSource;
  private readonly view: DataView;
  /** What is left of the current run. */
  private left = 0;
  private isPacked = false;
  private repeated = 0;
  private packedAt = 0;
  private packedBit = 0;

  /** No value may exceed `max`. */
  constructor(
    bytes: Uint8Array,
    private readonly width: number,
    private readonly max: number,
  ) {
    if (width > 32) throw damaged("a bit width is out of range");
    this.source = new ByteSource(bytes);
    this.view = viewOf(bytes);
  }

  /** Passes over the next `count` values if they are one run of `value`. */
  skipRun(value: number, count: number): boolean {
    while (this.left === 0) this.nextRun();
    if (this.isPacked || this.repeated !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  read(target: Int32Array): void {
    for (let at = 0; at < target.length;) {
      while (this.left === 0) this.nextRun();
      const end = Math.min(target.length, at + this.left) | 0;
      this.left -= end - at;
      if (this.isPacked) this.unpack(target, at, end);
      else if (end - at > 32) target.fill(this.repeated, at, end);
      else for (let i = at; i < end; i++) target[i] = this.repeated;
      at = end;
    }
  }

  private nextRun(): void {
    const { source, width } = this;
    const header = source.varint();
    if (header >= 2 ** 32) throw damaged("a run is too long");
    const length = header >>> 1;
    this.isPacked = (header & 1) === 1 && width > 0;
    if (this.isPacked) {
      // Some writers do not pad the last run.
      const size = Math.min(length * width, source.remaining);
      this.left = Math.floor((size * 8) / width);
      this.packedAt = source.at;
      this.packedBit = 0;
      source.at += size;
      return;
    }
    let value = 0;
    for (let shift = 0; shift < width; shift += 8) value |= source.byte() << shift;
    this.left = (header & 1) === 1 ? length * 8 : length;
    this.repeated = value;
    if (value < 0 || value > this.max) throw outOfRange();
  }

  private unpack(target: Int32Array, start: number, end: number): void {
    const { view, width, max, packedAt } = this;
    let bit = this.packedBit;
    const loadable = width > ONE_LOAD_BITS ? 0 : Math.floor(((view.byteLength - 4 - packedAt) * 8 - bit) / width);
    const fastEnd = Math.min(end, start + Math.max(0, loadable)) | 0;
    const mask = (1 << width) - 1;
    // Its sign bit is set by any value out of range.
    let excess = 0;
    let i = start;
    for (; i < fastEnd; i++, bit += width) {
      const value = (view.getInt32(packedAt + (bit >> 3), true) >> (bit & 7)) & mask;
      target[i] = value;
      excess |= max - value;
    }
    for (; i < end; i++, bit += width) {
      target[i] = bitsAt(this.source.bytes, packedAt, bit, width);
      excess |= target[i] | (max - target[i]);
    }
    if (excess < 0) throw outOfRange();
    this.packedAt += bit >> 3;
    this.packedBit = bit & 7;
  }
}

function outOfRange(): Error {
  return damaged("a level or dictionary code is out of range");
}
