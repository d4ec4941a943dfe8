// Parquet's plain strings: each one's length, then its bytes.
import { copyLoosely, pick, setWord, wordAt } from "./arrays";

/** Says whether `size` bytes held them all. */
export function readPlainStrings(bytes: usize, size: i32, count: i32, offsets: usize, data: usize): bool {
  const available = <u32>(size - count * 4);
  let total: u32 = 0;
  setWord(offsets, 0, 0);
  for (let i = 0; i < count; i++) {
    const length = load<u32>(bytes);
    if (length > available - total) return false;
    copyLoosely(data + total, bytes + 4, length);
    bytes += 4 + length;
    total += length;
    setWord(offsets, i + 1, total);
  }
  return true;
}

export function writePlainStrings(offsets: usize, data: usize, picks: usize, count: i32, to: usize): void {
  for (let i = 0; i < count; i++) {
    const entry = pick(picks, i);
    const from = wordAt(offsets, entry);
    const length = wordAt(offsets, entry + 1) - from;
    store<i32>(to, length);
    copyLoosely(to + 4, data + from, length);
    to += 4 + length;
  }
}
