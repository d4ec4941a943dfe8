// A key is its columns' parts, end to end. Before a descending order inverts it, a part is
// - for a null: the least or the greatest byte, which no other part begins with;
// - for a number: PRESENT, then its bytes from the highest, changed so that their order is the numbers';
// - for a string: PRESENT, its bytes, then 0. The bytes 0 and 1 are written as 1 1 and 1 2.
import { bitAt, longAt, pick, reverseBytes, setWord, wordAt } from "./arrays";

const PRESENT: u64 = 2;
const SIGN: u64 = 0x8000000000000000;

const enum Kind {
  Word,
  Long,
  Quad,
  Double,
  Text,
  Encoded,
}

@unmanaged
class Part {
  kind: Kind;
  validity: usize;
  /** The numbers, or the bytes of the entries. */
  values: usize;
  offsets: usize;
  codes: usize;
  /** All ones to invert the order, else 0. */
  flip: i32;
  nullByte: i32;
}

export function encodeKeys(parts: usize, partCount: i32, rows: i32, offsets: usize, data: usize): void {
  const partsEnd = parts + partCount * offsetof<Part>();
  let at = data;
  setWord(offsets, 0, 0);
  for (let row = 0; row < rows; row++) {
    for (let address = parts; address < partsEnd; address += offsetof<Part>()) {
      const part = changetype<Part>(address);
      if (part.validity != 0 && bitAt(part.validity, row) == 0) store<u8>(at++, part.nullByte);
      else at = writePart(part, row, at);
    }
    setWord(offsets, row + 1, <i32>(at - data));
  }
}

function writePart(part: Part, row: i32, at: usize): usize {
  const kind = part.kind;
  const flip = <u64>(<i64>part.flip);
  store<u8>(at, PRESENT ^ flip);
  if (kind == Kind.Text) return writeText(part, pick(part.codes, row), at + 1);
  if (kind == Kind.Word) {
    store<u64>(at, reverseBytes(((<u64>wordAt(part.values, row)) << 32) ^ SIGN) ^ flip, 1);
    return at + 5;
  }
  if (kind == Kind.Long || kind == Kind.Double) {
    const bits = longAt(part.values, row);
    store<u64>(at, reverseBytes(kind == Kind.Long ? bits ^ SIGN : orderedBits(reinterpret<f64>(bits))) ^ flip, 1);
    return at + 9;
  }
  if (kind == Kind.Encoded) return copyEncoded(part, row, at);
  store<u64>(at, reverseBytes(longAt(part.values, 2 * row + 1) ^ SIGN) ^ flip, 1);
  store<u64>(at, reverseBytes(longAt(part.values, 2 * row)) ^ flip, 9);
  return at + 17;
}

/** With one zero, and one NaN above all else. */
function orderedBits(value: f64): u64 {
  if (value != value) return -1;
  const bits = reinterpret<i64>(value == 0 ? 0.0 : value);
  return bits ^ ((bits >> 63) | SIGN);
}

function writeText(part: Part, entry: i32, at: usize): usize {
  const start = wordAt(part.offsets, entry);
  const length = wordAt(part.offsets, entry + 1) - start;
  const bytes = part.values + start;
  const flips = i32x4.splat(part.flip);
  let done = 0;
  do {
    const block = v128.load(bytes + done);
    const escapes = i8x16.bitmask(i8x16.eq(i8x16.min_u(block, i8x16.splat(1)), block));
    if (done + ctz(escapes) < length && escapes != 0) return writeEscaped(bytes, length, part.flip, at);
    v128.store(at + done, v128.xor(block, flips));
  } while ((done += 16) < length);
  store<u8>(at + length, part.flip);
  return at + length + 1;
}

function writeEscaped(bytes: usize, length: i32, flip: i32, at: usize): usize {
  for (let i = 0; i < length; i++) {
    const byte = <i32>load<u8>(bytes + i);
    if (byte <= 1) store<u8>(at++, 1 ^ flip);
    store<u8>(at++, (byte <= 1 ? byte + 1 : byte) ^ flip);
  }
  store<u8>(at, flip);
  return at + 1;
}

function copyEncoded(part: Part, row: i32, at: usize): usize {
  const start = wordAt(part.offsets, row);
  const length = wordAt(part.offsets, row + 1) - start;
  const flips = i32x4.splat(part.flip);
  for (let i = 0; i < length; i += 16) v128.store(at + i, v128.xor(v128.load(part.values + start + i), flips));
  return at + length;
}
