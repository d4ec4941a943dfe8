import { mixWord } from "../../partitions/chunks/dictionary-builder.js";
import { takeOffsets } from "../../partitions/chunks/take.js";
import {
  fixedVector,
  listVector,
  type FixedVector,
  type ListVector,
  type Vector,
} from "../../partitions/chunks/vector.js";
import type { Keys } from "../task/merge.js";

export function keyCount(keys: Keys): number {
  return keys.offsets.length - 1;
}

export function keyAt({ offsets, words }: Keys, row: number): Int32Array {
  return words.slice(offsets[row], offsets[row + 1]);
}

/** Keys are stored, sliced and joined as a column of lists. */
export function keysToVector({ offsets, words }: Keys): Vector {
  return listVector(offsets, fixedVector(words));
}

export function keysOfVector(vector: Vector): Keys {
  const { offsets, items } = vector as ListVector;
  return { offsets, words: (items as FixedVector).values as Int32Array };
}

export function takeKeys(source: Keys, rows: Int32Array): Keys {
  const offsets = takeOffsets(source.offsets, rows);
  const words = new Int32Array(offsets[rows.length]);
  const { offsets: starts, words: from } = source;
  for (let i = 0, to = 0; i < rows.length; i++) {
    for (let at = starts[rows[i]], end = offsets[i + 1]; to < end;) words[to++] = from[at++];
  }
  return { offsets, words };
}

export function hashKeys({ offsets, words }: Keys): Int32Array {
  const hashes = new Int32Array(offsets.length - 1);
  for (let row = 0; row < hashes.length; row++) {
    let hash = 0;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) hash = mixWord(hash, words[at]);
    hashes[row] = mixWord(hash, 0);
  }
  return hashes;
}

/** The order of `a` from `aStart` to `aEnd` and the key in `b` at `bStart`. As neither is a prefix, one end is enough. */
export function compareWords(a: Int32Array, aStart: number, aEnd: number, b: Int32Array, bStart: number): number {
  for (; aStart < aEnd; aStart++, bStart++) {
    if (a[aStart] !== b[bStart]) return a[aStart] >>> 0 < b[bStart] >>> 0 ? -1 : 1;
  }
  return 0;
}
