const encoder = new TextEncoder();

// Below this length a loop beats the call into native code.
const SHORT_TEXT = 12;

let lastBytes: Uint8Array | undefined;
let lastBuffer: Buffer = Buffer.alloc(0);

/** A `Buffer` over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  if (bytes !== lastBytes) {
    lastBytes = bytes;
    lastBuffer = asBuffer(bytes);
  }
  return lastBuffer.toString("utf8", start, end);
}

/** Writes `text` at `at`, where three bytes for each of its code units are free, and returns the end. */
export function writeUtf8(text: string, target: Uint8Array, at: number): number {
  const length = text.length;
  if (length <= 4 * SHORT_TEXT) {
    let i = 0;
    for (let code: number; i < length && (code = text.charCodeAt(i)) < 0x80; i++) target[at + i] = code;
    if (i === length) return at + length;
  }
  return at + encoder.encodeInto(text, target.subarray(at)).written;
}

/** Copies `source[start, end)` to `target` at `at`, and returns the end. */
export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): number {
  if (end - start > 64) {
    target.set(source.subarray(start, end), at);
    return at + end - start;
  }
  while (start < end) target[at++] = source[start++];
  return at;
}

/** Unsigned byte order, which is Spark's order for strings and binaries. */
export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  for (; aStart < aEnd && bStart < bEnd; aStart++, bStart++) {
    if (a[aStart] !== b[bStart]) return a[aStart] - b[bStart];
  }
  return aEnd - aStart - (bEnd - bStart);
}
