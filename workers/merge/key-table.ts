import { doubledSlots } from "../../partitions/chunks/dictionary-builder.js";
import { grown } from "../../partitions/chunks/grown.js";
import type { Keys } from "../task/merge.js";
import { compareWords } from "./keys.js";

/**
 * The slot that holds a key, or the empty one where it belongs. A slot is a pair of a hash and an id plus 1.
 * Its place comes from the hash's low bits, as the top ones are the same throughout a bucket.
 */
export function findSlot(
  slots: Int32Array,
  known: Keys,
  hash: number,
  words: Int32Array,
  start: number,
  end: number,
): number {
  const mask = slots.length - 2;
  let slot = (hash << 1) & mask;
  for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
    if (slots[slot] === hash && compareWords(words, start, end, known.words, known.offsets[slots[slot + 1] - 1]) === 0)
      break;
  }
  return slot;
}

/** The hash table of dedup, join and aggregation. It numbers distinct keys from 0, in order of first appearance. */
export class KeyTable {
  size = 0;
  slots: Int32Array;
  private known: Keys;

  constructor(expectedKeys = 0, expectedWords = 0) {
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(Math.max(expectedKeys, 8))));
    this.known = { offsets: new Int32Array(expectedKeys + 1), words: new Int32Array(expectedWords) };
  }

  get keys(): Keys {
    const { offsets, words } = this.known;
    return { offsets: offsets.subarray(0, this.size + 1), words: words.subarray(0, offsets[this.size]) };
  }

  /** Adds the keys that are new, and gives the id of each. */
  insert({ offsets, words }: Keys, hashes: Int32Array): Int32Array {
    const ids = new Int32Array(hashes.length);
    const known = this.reserve(hashes.length, offsets[hashes.length] - offsets[0]);
    const { offsets: knownOffsets, words: knownWords } = known;
    let { slots, size } = this;
    for (let row = 0; row < hashes.length; row++) {
      const end = offsets[row + 1];
      const slot = findSlot(slots, known, hashes[row], words, offsets[row], end);
      if (slots[slot + 1] !== 0) {
        ids[row] = slots[slot + 1] - 1;
        continue;
      }
      let at = knownOffsets[size];
      for (let from = offsets[row]; from < end; from++) knownWords[at++] = words[from];
      ids[row] = size++;
      knownOffsets[size] = at;
      slots[slot] = hashes[row];
      slots[slot + 1] = size;
      if (size * 4 > slots.length) slots = doubledSlots(slots);
    }
    this.slots = slots;
    this.size = size;
    return ids;
  }

  private reserve(keys: number, words: number): Keys {
    const { known, size } = this;
    this.known = {
      offsets: grown(known.offsets, size + keys + 1),
      words: grown(known.words, known.offsets[size] + words),
    };
    return this.known;
  }
}

/** The rows that brought the ids from `sizeBefore` on. */
export function firstRowsOf(ids: Int32Array, sizeBefore: number, sizeAfter: number): Int32Array {
  const rows = new Int32Array(sizeAfter - sizeBefore);
  for (let row = 0, found = 0; found < rows.length; row++) if (ids[row] === sizeBefore + found) rows[found++] = row;
  return rows;
}
