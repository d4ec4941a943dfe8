import { DictionaryBuilder, mixWord } from "../../../chunks/dictionary-builder.js";
import { bitWidth, Scratch } from "../bytes.js";
import { plainBytes, type Strings, type Values, type Words } from "./plain.js";

/** Distinct values, and each value's position among them. It lasts until the next one is made. */
export interface Coded {
  readonly entries: Values;
  readonly codes: Int32Array;
}

/** A dictionary pays when its entries are used this often on average. */
const USES_PER_ENTRY = 4;
const SAMPLE_SIZE = 2048;

const scratchCodes = new Scratch();
const scratchSlots = new Scratch();
const scratchEntries = new Scratch();
const scratchUses = new Scratch();
const scratchEntryCodes = new Scratch();
const scratchSample = new Scratch();
/** For each entry of a vector's dictionary, 1 more than its position among those in use. All 0 between calls. */
let usedPositions = new Int32Array(0);

/** Undefined where a dictionary would not pay. `isCoded` says that the picks are a vector's dictionary codes. */
export function buildDictionary(values: Values, isCoded: boolean): Coded | undefined {
  if (values.count === 0 || values.kind === "booleans") return undefined;
  const codes = scratchCodes.take(values.count);
  if (values.kind === "strings" && isCoded) return recode(values, codes);
  if (values.kind === "words" && values.width > 2) return undefined;
  const entries = internIfFew(values, codes);
  return entries && { entries, codes };
}

/** Hashes each entry that is in use, not each row. */
function recode(values: Strings, codes: Int32Array): Coded | undefined {
  const picks = listUsed(values.picks as Int32Array, values.offsets.length - 1, codes);
  const used: Strings = { ...values, count: picks.length, picks };
  const entryCodes = scratchEntryCodes.take(used.count);
  const savesMuch =
    used.count * USES_PER_ENTRY <= values.count || plainBytes(used) * USES_PER_ENTRY <= plainBytes(values);
  const entries = savesMuch ? intern(used, entryCodes, used.count) : internIfFew(used, entryCodes);
  if (entries === undefined) return undefined;
  if (entries.count < used.count) for (let i = 0; i < codes.length; i++) codes[i] = entryCodes[codes[i]];
  return { entries, codes };
}

/** The entries that are picked, in order of first use. Gives each pick its position among them. */
function listUsed(picks: Int32Array, entries: number, positions: Int32Array): Int32Array {
  if (usedPositions.length < entries) usedPositions = new Int32Array(entries * 2);
  const seen = usedPositions;
  const used = scratchUses.take(Math.min(entries, picks.length));
  let count = 0;
  for (let i = 0; i < picks.length; i++) {
    const entry = picks[i];
    if (seen[entry] === 0) {
      used[count] = entry;
      seen[entry] = ++count;
    }
    positions[i] = seen[entry] - 1;
  }
  for (let i = 0; i < count; i++) seen[used[i]] = 0;
  return used.subarray(0, count);
}

function internIfFew(values: Values, codes: Int32Array): Values | undefined {
  if (values.count > 4 * SAMPLE_SIZE && !sampleRepeats(values, codes)) return undefined;
  return intern(values, codes, Math.floor(values.count / USES_PER_ENTRY));
}

/**
 * Whether a sample has enough repeats to make a full pass worth trying. Of n values that each occur u times, a sample
 * of k has about (u - 1)k²/2n. Its gaps are random, so that neither sorted nor cyclic values mislead it.
 */
function sampleRepeats(values: Values, codes: Int32Array): boolean {
  const width = values.kind === "strings" ? 1 : values.width;
  const room = scratchSample.take(2 * SAMPLE_SIZE * width);
  const meanGap = values.count / SAMPLE_SIZE;
  let count = 0;
  for (let at = 0, random = 1; at < values.count && count < 2 * SAMPLE_SIZE; count++) {
    if (values.kind === "strings") room[count] = values.picks === null ? at : values.picks[at];
    else for (let word = 0; word < width; word++) room[count * width + word] = values.words[at * width + word];
    random = mixWord(random, count);
    at += 1 + Math.floor(-Math.log(((random >>> 8) + 1) / 2 ** 24) * meanGap);
  }
  const sample = values.kind === "strings" ? { ...values, count, picks: room } : { ...values, count, words: room };
  const expectedRepeats = ((USES_PER_ENTRY - 1) * count * count) / (2 * values.count);
  return intern(sample, codes, Math.floor(count - 0.7 * expectedRepeats)) !== undefined;
}

/** Fills in the codes, and gives the distinct values unless there are more than `limit`. */
function intern(values: Values, codes: Int32Array, limit: number): Values | undefined {
  return values.kind === "strings" ? internStrings(values, codes, limit) : internWords(values, codes, limit);
}

function internStrings(
  { count, picks, offsets, data }: Strings,
  codes: Int32Array,
  limit: number,
): Strings | undefined {
  const builder = new DictionaryBuilder();
  for (let i = 0; i < count; i++) {
    const entry = picks === null ? i : picks[i];
    if ((codes[i] = builder.intern(data, offsets[entry], offsets[entry + 1])) >= limit) return undefined;
  }
  const entries = builder.snapshot();
  return { kind: "strings", count: entries.length, picks: null, offsets: entries.offsets, data: entries.data };
}

/** By bits, so that -0 and each NaN stay as they are. A value of one word is its own low and high word. */
function internWords({ count, width, words }: Words, codes: Int32Array, limit: number): Words | undefined {
  const slotBits = bitWidth(limit) + 1;
  const slots = scratchSlots.take(1 << slotBits).fill(-1);
  const entries = scratchEntries.take(limit * width);
  const mask = slots.length - 1;
  const last = width - 1;
  let size = 0;
  for (let i = 0; i < count; i++) {
    const low = words[i << last];
    const high = words[(i << last) + last];
    let slot = (Math.imul(mixWord(0, low) + high, 0x85ebca6b) >> (32 - slotBits)) & mask;
    let code = slots[slot];
    while (code >= 0 && (entries[code << last] !== low || entries[(code << last) + last] !== high)) {
      slot = (slot + 1) & mask;
      code = slots[slot];
    }
    if (code < 0) {
      if (size === limit) return undefined;
      slots[slot] = code = size++;
      entries[code << last] = low;
      entries[(code << last) + last] = high;
    }
    codes[i] = code;
  }
  return { kind: "words", count: size, width, words: entries.subarray(0, size * width) };
}
