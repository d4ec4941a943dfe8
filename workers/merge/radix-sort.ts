import { allRows } from "../../partitions/chunks/take.js";
import type { Keys } from "../task/merge.js";
import { compareWords, keyCount } from "./keys.js";

const INSERTION_SORT_ROWS = 24;
const MAX_DIGIT_BITS = 12;

/** The rows in the order of their keys; equal keys keep their order. */
export function sortedOrder(keys: Keys): Int32Array {
  return new RadixSort(keys).run();
}

/**
 * Most significant digit first. A range's digit is the top of the span that its words really cover, so constant
 * prefixes and narrow value ranges cost one look and no pass.
 */
class RadixSort {
  private readonly order: Int32Array;
  /** For each place in `order`, the digit of its key in the pass under way. */
  private readonly digits: Int32Array;
  private readonly spare: Int32Array;
  private readonly counts = new Int32Array(2 ** MAX_DIGIT_BITS + 1);
  /** Triples of start, end and depth: ranges whose keys agree before that word. */
  private readonly pending: number[] = [];

  constructor(private readonly keys: Keys) {
    this.order = allRows(keyCount(keys));
    this.digits = new Int32Array(this.order.length);
    this.spare = new Int32Array(this.order.length);
  }

  run(): Int32Array {
    const { pending } = this;
    this.schedule(0, this.order.length, 0);
    while (pending.length > 0) {
      const depth = pending.pop() as number;
      const end = pending.pop() as number;
      this.distribute(pending.pop() as number, end, depth);
    }
    return this.order;
  }

  private schedule(start: number, end: number, depth: number): void {
    if (end - start > INSERTION_SORT_ROWS) this.pending.push(start, end, depth);
    else if (end - start > 1) this.insertionSort(start, end, depth);
  }

  private distribute(start: number, end: number, depth: number): void {
    const { order, digits, spare, counts } = this;
    const { offsets, words } = this.keys;
    // No key is a prefix of another, so if one of the range ends here, all do.
    if (offsets[order[start]] + depth === offsets[order[start] + 1]) return;
    let min = 0x7fffffff;
    let max = -0x80000000;
    for (let i = start; i < end; i++) {
      const word = (digits[i] = words[offsets[order[i]] + depth] ^ 0x80000000);
      if (word < min) min = word;
      if (word > max) max = word;
    }
    if (min === max) return this.schedule(start, end, depth + 1);

    const digitBits = Math.min(MAX_DIGIT_BITS, 33 - Math.clz32(end - start));
    const shift = Math.max(0, 32 - Math.clz32(max - min) - digitBits);
    const buckets = ((max - min) >>> shift) + 1;
    counts.fill(0, 0, buckets + 1);
    for (let i = start; i < end; i++) counts[(digits[i] = (digits[i] - min) >>> shift) + 1]++;
    counts[0] = start;
    for (let bucket = 1; bucket < buckets; bucket++) counts[bucket] += counts[bucket - 1];
    for (let i = start; i < end; i++) spare[counts[digits[i]]++] = order[i];
    for (let i = start; i < end; i++) order[i] = spare[i];

    const nextDepth = shift === 0 ? depth + 1 : depth;
    for (let bucket = 0, from = start; bucket < buckets; from = counts[bucket++]) {
      if (counts[bucket] - from > 1) this.schedule(from, counts[bucket], nextDepth);
    }
  }

  private insertionSort(start: number, end: number, depth: number): void {
    const { order } = this;
    const { offsets, words } = this.keys;
    for (let i = start + 1; i < end; i++) {
      const row = order[i];
      const keyStart = offsets[row] + depth;
      const keyEnd = offsets[row + 1];
      let at = i;
      for (; at > start && compareWords(words, keyStart, keyEnd, words, offsets[order[at - 1]] + depth) < 0; at--) {
        order[at] = order[at - 1];
      }
      order[at] = row;
    }
  }
}
