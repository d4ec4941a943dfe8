// Dictionary codes, and Parquet's runs of them.
import { longAt, setLong, setWord, wordAt } from "./arrays";

/** Reads `count` values of `width` bits from bit `bit` on. Says whether all are within `[0, greatest]`. */
export function unpackBits(bytes: usize, bit: i32, width: i32, count: i32, greatest: i32, target: usize): bool {
  const mask = ((<u64>1) << width) - 1;
  let excess = 0;
  for (let i = 0; i < count; i++, bit += width) {
    const value = <i32>((load<u64>(bytes + (bit >>> 3)) >> (bit & 7)) & mask);
    setWord(target, i, value);
    excess |= value | (greatest - value);
  }
  return excess >= 0;
}

/** Writes values of `width` bits, from 1 to 31, as a mix of repeated and bit-packed runs. Returns the bytes written. */
export function packRuns(values: usize, count: i32, width: i32, target: usize): i32 {
  // A shorter run saves less than its header, and the next run's, would cost.
  const shortestRun = max(8, (63 + width) / width);
  let to = target;
  let packedFrom = 0;
  // A packed run holds whole groups of eight, so a repeated one can begin only after a group.
  for (let at = 0; at + shortestRun <= count;) {
    const value = wordAt(values, at);
    let end = at + 1;
    if (wordAt(values, at + shortestRun - 1) == value) while (end < count && wordAt(values, end) == value) end++;
    if (end - at < shortestRun) {
      at += 8;
      continue;
    }
    to = writeVarint((end - at) << 1, writePacked(values, packedFrom, at, width, to));
    store<i32>(to, value);
    to += (width + 7) >> 3;
    packedFrom = at = end;
  }
  return <i32>(writePacked(values, packedFrom, count, width, to) - target);
}

function writeVarint(value: u32, to: usize): usize {
  for (; value >= 0x80; value >>= 7) store<u8>(to++, value | 0x80);
  store<u8>(to, value);
  return to + 1;
}

function writePacked(values: usize, start: i32, end: i32, width: i32, to: usize): usize {
  if (start == end) return to;
  const groups = (end - start + 7) >> 3;
  to = writeVarint(groups * 2 + 1, to);
  const last = to + groups * width;
  let bits: u64 = 0;
  let filled = 0;
  for (let i = start; i < end; i++) {
    bits |= (<u64>(<u32>wordAt(values, i))) << filled;
    filled += width;
    store<u64>(to, bits);
    to += filled >> 3;
    bits >>= filled & ~7;
    filled &= 7;
  }
  for (; to < last; to += 8, bits = 0) store<u64>(to, bits);
  return last;
}

/** Lists the entries that are picked, in order of first use, and gives each pick its place in the list. */
export function listUsed(picks: usize, count: i32, entries: i32, places: usize, used: usize, codes: usize): i32 {
  memory.fill(places, 0xff, entries << 2);
  let size = 0;
  for (let i = 0; i < count; i++) {
    const entry = wordAt(picks, i);
    const known = wordAt(places, entry);
    const place = select(size, known, known < 0);
    setWord(places, entry, place);
    setWord(used, size, entry);
    size += known >>> 31;
    setWord(codes, i, place);
  }
  return size;
}

/**
 * Numbers the distinct values of one or two words by their bits. Returns how many there are, or -1 if more than
 * `limit`. There are `2^slotBits` slots.
 */
export function internNumbers(
  values: usize,
  width: i32,
  count: i32,
  limit: i32,
  slots: usize,
  slotBits: i32,
  entries: usize,
  codes: usize,
): i32 {
  memory.fill(slots, 0xff, 4 << slotBits);
  const mask = (1 << slotBits) - 1;
  let size = 0;
  for (let i = 0; i < count; i++) {
    const value = numberAt(values, width, i);
    let slot = <i32>(((value ^ (value >> 32)) * 0x9e3779b97f4a7c15) >> (64 - slotBits));
    let code = wordAt(slots, slot);
    while (code >= 0 && numberAt(entries, width, code) != value) code = wordAt(slots, (slot = (slot + 1) & mask));
    if (code < 0) {
      if (size == limit) return -1;
      setWord(slots, slot, (code = size++));
      if (width == 1) setWord(entries, code, <i32>value);
      else setLong(entries, code, value);
    }
    setWord(codes, i, code);
  }
  return size;
}

function numberAt(values: usize, width: i32, index: i32): u64 {
  return width == 1 ? <u64>(<u32>wordAt(values, index)) : longAt(values, index);
}
