import { isFloating, type DataType } from "../../../types/data-type.js";
import { compareBytes } from "../../../values/utf8.js";
import { ByteSink, bytesOf } from "../bytes.js";
import { writePlain, type Strings, type Values, type Words } from "./plain.js";

/** The least and the greatest value, plain. */
export type Bounds = readonly [Uint8Array, Uint8Array];

/** Longer strings would swell the footer, which every reader must load. */
const MAX_BOUND_BYTES = 1024;

export function boundsOf(type: DataType, values: Values): Bounds | undefined {
  if (values.count === 0) return undefined;
  if (values.kind === "strings") return stringBounds(values);
  if (isFloating(type)) return floatBounds(values);
  const [least, greatest] = integerExtremes(values).map((position) => {
    const sink = new ByteSink();
    writePlain(values, position, position + 1, sink);
    return sink.written().slice();
  });
  return [least, greatest];
}

/** The positions of the least and the greatest. */
function integerExtremes({ count, width, words }: Words): number[] {
  if (width === 1) return int32Extremes(words);
  let least = 0;
  let greatest = 0;
  for (let at = width; at < count * width; at += width) {
    if (isLess(words, greatest, at, width)) greatest = at;
    else if (isLess(words, at, least, width)) least = at;
  }
  return [least / width, greatest / width];
}

function int32Extremes(words: Int32Array): number[] {
  let least = words[0];
  let greatest = words[0];
  for (let i = 1; i < words.length; i++) {
    if (words[i] < least) least = words[i];
    if (words[i] > greatest) greatest = words[i];
  }
  return [words.indexOf(least), words.indexOf(greatest)];
}

function isLess(words: Int32Array, a: number, b: number, width: number): boolean {
  let word = width - 1;
  if (words[a + word] !== words[b + word]) return words[a + word] < words[b + word];
  do word--;
  while (word > 0 && words[a + word] === words[b + word]);
  return words[a + word] >>> 0 < words[b + word] >>> 0;
}

/** None if there is a NaN, since readers disagree on where it belongs. A zero bound covers both zeros. */
function floatBounds({ count, width, words }: Words): Bounds | undefined {
  const Floats = width === 1 ? Float32Array : Float64Array;
  const floats = new Floats(words.buffer as ArrayBuffer, words.byteOffset, count);
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = floats[i];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (value !== value) return undefined;
  }
  return [bytesOf(Floats.of(least === 0 ? -0 : least)), bytesOf(Floats.of(greatest === 0 ? 0 : greatest))];
}

function stringBounds({ count, picks, offsets, data }: Strings): Bounds | undefined {
  let least = picks === null ? 0 : picks[0];
  let greatest = least;
  for (let i = 1; i < count; i++) {
    const entry = picks === null ? i : picks[i];
    const start = offsets[entry];
    const end = offsets[entry + 1];
    if (compareBytes(data, start, end, data, offsets[least], offsets[least + 1]) < 0) least = entry;
    else if (compareBytes(data, start, end, data, offsets[greatest], offsets[greatest + 1]) > 0) greatest = entry;
  }
  const [min, max] = [least, greatest].map((entry) => data.subarray(offsets[entry], offsets[entry + 1]));
  return Math.max(min.length, max.length) > MAX_BOUND_BYTES ? undefined : [min.slice(), max.slice()];
}
