import { byteEntries, type FixedVector } from "../../../chunks/vector.js";
import { bytesOf, copyShort, Scratch, SHORT_COPY, viewOf, type ByteSink } from "../bytes.js";
import { decimalWords } from "./schema.js";
import type { ShreddedLeaf } from "./shred.js";

/** Numbers of `width` words each, laid out as they are stored. A boolean takes a word. */
export interface Words {
  readonly kind: "words" | "booleans";
  readonly count: number;
  readonly width: number;
  readonly words: Int32Array;
}

/** Value `i` is entry `picks[i]`, or entry `i` where there are no picks. */
export interface Strings {
  readonly kind: "strings";
  readonly count: number;
  readonly picks: Int32Array | null;
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
}

/** The values of a column that are not null. */
export type Values = Words | Strings;

const scratch = new Scratch();

/** They last until the next call. */
export function storedValues({ type, vector, rows }: ShreddedLeaf): Values {
  const count = rows?.length ?? vector.length;
  if (vector.layout !== "fixed") {
    const { codes, offsets, data } = byteEntries(vector);
    return { kind: "strings", count, picks: codes === null ? rows : gather(codes, 1, 1, rows), offsets, data };
  }
  const source = wordsOf(vector);
  const stride = source.length / vector.length || 1;
  const width = type.kind === "decimal" ? decimalWords(type) : stride;
  const words = gather(source, stride, width, rows);
  return { kind: type.kind === "boolean" ? "booleans" : "words", count, width, words };
}

function wordsOf({ values }: FixedVector): Int32Array {
  if (values.BYTES_PER_ELEMENT < 4) return new Int32Array(values);
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

/** The first `width` of each row's `stride` words. */
function gather(source: Int32Array, stride: number, width: number, rows: Int32Array | null): Int32Array {
  if (rows === null && width === stride) return source;
  const count = rows?.length ?? source.length / stride;
  const words = scratch.take(count * width);
  for (let word = 0; word < width; word++) {
    for (let i = 0; i < count; i++) words[i * width + word] = source[(rows === null ? i : rows[i]) * stride + word];
  }
  return words;
}

/** The bytes that values `[start, end)` take when plain. */
export function plainBytes(values: Values, start = 0, end = values.count): number {
  if (values.kind !== "strings")
    return values.kind === "words" ? (end - start) * values.width * 4 : (end - start + 7) >> 3;
  const { picks, offsets } = values;
  let bytes = (end - start) * 4;
  if (picks === null) return bytes + offsets[end] - offsets[start];
  for (let i = start; i < end; i++) bytes += offsets[picks[i] + 1] - offsets[picks[i]];
  return bytes;
}

export function writePlain(values: Values, start: number, end: number, sink: ByteSink): void {
  if (values.kind === "strings") return writeStrings(values, start, end, sink);
  const words = values.words.subarray(start * values.width, end * values.width);
  if (values.kind === "booleans") writeBooleans(words, sink);
  else if (values.width === 4) writeBigEndian(words, sink);
  else sink.append(bytesOf(words));
}

function writeBooleans(words: Int32Array, sink: ByteSink): void {
  for (let at = 0; at < words.length; at += 8) {
    let byte = 0;
    for (let bit = 0; bit < 8 && at + bit < words.length; bit++) byte |= words[at + bit] << bit;
    sink.byte(byte);
  }
}

function writeBigEndian(words: Int32Array, sink: ByteSink): void {
  sink.reserve(words.byteLength);
  const { view, at } = sink;
  for (let i = 0; i < words.length; i++) view.setInt32(at + i * 4, words[i ^ 3]);
  sink.at += words.byteLength;
}

function writeStrings(values: Strings, start: number, end: number, sink: ByteSink): void {
  sink.reserve(plainBytes(values, start, end));
  const { picks, offsets, data } = values;
  const { view, bytes } = sink;
  const source = viewOf(data);
  let { at } = sink;
  for (let i = start; i < end; i++) {
    const entry = picks === null ? i : picks[i];
    const from = offsets[entry];
    const length = offsets[entry + 1] - from;
    view.setInt32(at, length, true);
    if (length <= SHORT_COPY) copyShort(source, from, view, at + 4, length);
    else bytes.set(data.subarray(from, from + length), at + 4);
    at += 4 + length;
  }
  sink.at = at;
}
