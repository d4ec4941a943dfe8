import { threadId } from "node:worker_threads";
import { BytesBuilder } from "./bytes-builder.js";
import type { BytesVector } from "./vector.js";

let lineages = 0;

/** A name that no other dictionary of this process has. */
export function newLineage(): string {
  return `${threadId}.${lineages++}`;
}

/** Gives each distinct byte string a code, in order of first appearance. It only grows, so it is one lineage. */
export class DictionaryBuilder {
  readonly lineage = newLineage();
  private readonly entries = new BytesBuilder();
  /** Pairs of a hash and a code plus 1; at most half are in use. */
  private slots = new Int32Array(2 * 64);

  get size(): number {
    return this.entries.length;
  }

  get byteSize(): number {
    return this.entries.offsets[this.entries.length];
  }

  intern(bytes: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(bytes, start, end);
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.holds(slots[slot + 1] - 1, bytes, start, end)) return slots[slot + 1] - 1;
    }
    this.entries.append(bytes, start, end);
    slots[slot] = hash;
    slots[slot + 1] = this.size;
    if (this.size * 4 > slots.length) this.slots = doubledSlots(slots);
    return this.size - 1;
  }

  /** The entries so far. */
  snapshot(): BytesVector {
    return this.entries.finish();
  }

  private holds(code: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { offsets, data } = this.entries;
    let at = offsets[code];
    if (offsets[code + 1] - at !== end - start) return false;
    while (start < end) if (data[at++] !== bytes[start++]) return false;
    return true;
  }
}

function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  for (; start + 4 <= end; start += 4) {
    const word = bytes[start] | (bytes[start + 1] << 8) | (bytes[start + 2] << 16) | (bytes[start + 3] << 24);
    hash = mixWord(hash, word);
  }
  let tail = 0;
  while (start < end) tail = (tail << 8) | bytes[start++];
  return mixWord(mixWord(hash, tail), 0);
}

/** One round of the engine's own hash, which never shows in a result. */
export function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Rehashes an open-addressed table of (hash, id + 1) pairs into one of twice the size. */
export function doubledSlots(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(old.length * 2);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from] << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
