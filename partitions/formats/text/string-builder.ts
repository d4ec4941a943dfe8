import { checkOffset } from "../../chunks/bytes-builder.js";
import { DictionaryBuilder } from "../../chunks/dictionary-builder.js";
import { allValid, isValid, setNull, unlessAllValid } from "../../chunks/validity.js";
import { bytesVector, dictionaryVector, type Vector } from "../../chunks/vector.js";
import { copyBytes } from "../../values/utf8.js";
import { CELL_PADDING, NULL_END, type Cells, type ColumnBuilder } from "./column-builder.js";

const MAX_ENTRIES = 1 << 16;
const MAX_DICTIONARY_BYTES = 4 << 20;
// Any column looks all new at first. After this many values, one that would fit a dictionary has shown repeats.
const TRIAL_VALUES = 1 << 15;
const MAX_NEW_SHARE = 0.9;
const LONG_VALUE = 128;

/** Builds strings against one growing dictionary for as long as that pays, and as plain bytes from then on. */
export class StringBuilder implements ColumnBuilder {
  private dictionary: DictionaryBuilder | null = new DictionaryBuilder();
  private valuesSeen = 0;
  private length = 0;
  private readonly validity: Uint8Array;
  /** The rows' codes while there is a dictionary, and their offsets after. */
  private words: Int32Array;
  private data = new Uint8Array(0);
  private dataView = new DataView(this.data.buffer);

  constructor(capacity: number) {
    this.validity = allValid(capacity);
    this.words = new Int32Array(capacity + 1);
  }

  append(cells: Cells, position: number): void {
    const { dictionary } = this;
    if (dictionary === null) this.appendBytes(cells, position);
    else this.appendCodes(dictionary, cells, position);
    this.length += cells.rows;
    if (dictionary !== null && !this.pays(dictionary)) this.abandon(dictionary);
  }

  finish(): Vector {
    const { dictionary, length, words } = this;
    const validity = unlessAllValid(this.validity.slice(0, (length + 7) >> 3));
    this.validity.fill(0xff, 0, (length + 7) >> 3);
    this.length = 0;
    if (dictionary === null)
      return bytesVector(words.slice(0, length + 1), this.data.slice(0, words[length]), validity);
    if (dictionary.size === 0) return bytesVector(new Int32Array(length + 1), new Uint8Array(0), validity);
    return dictionaryVector(words.slice(0, length), dictionary.snapshot(), dictionary.lineage, validity);
  }

  private appendCodes(dictionary: DictionaryBuilder, cells: Cells, position: number): void {
    const { bytes, bounds, stride, rows } = cells;
    const { words, validity, length } = this;
    let nulls = 0;
    for (let row = length, cell = 2 * position; row < length + rows; row++, cell += stride) {
      const end = bounds[cell + 1];
      if (end === NULL_END) {
        words[row] = 0;
        setNull(validity, row);
        nulls++;
      } else {
        words[row] = dictionary.intern(bytes, bounds[cell], end);
      }
    }
    this.valuesSeen += rows - nulls;
  }

  private appendBytes({ bytes, view, bounds, stride, rows }: Cells, position: number): void {
    const { words, validity, length } = this;
    let { data, dataView } = this;
    let at = words[length];
    for (let row = length, cell = 2 * position; row < length + rows; row++, cell += stride) {
      const start = bounds[cell];
      const end = bounds[cell + 1];
      if (end === NULL_END) {
        setNull(validity, row);
      } else {
        const size = end - start;
        if (at + size + CELL_PADDING > data.length) {
          this.grow(at + size);
          ({ data, dataView } = this);
        }
        if (size > LONG_VALUE) data.set(bytes.subarray(start, end), at);
        else copyWords(view, start, size, dataView, at);
        at += size;
      }
      words[row + 1] = at;
    }
  }

  private pays({ size, byteSize }: DictionaryBuilder): boolean {
    if (size > MAX_ENTRIES || byteSize > MAX_DICTIONARY_BYTES) return false;
    return this.valuesSeen < TRIAL_VALUES || size <= this.valuesSeen * MAX_NEW_SHARE;
  }

  private abandon(dictionary: DictionaryBuilder): void {
    const { offsets, data } = dictionary.snapshot();
    const codes = this.words;
    this.words = new Int32Array(codes.length);
    this.dictionary = null;
    for (let row = 0, at = 0; row < this.length; row++) {
      if (isValid(this.validity, row)) {
        const [start, end] = [offsets[codes[row]], offsets[codes[row] + 1]];
        if (at + end - start > this.data.length) this.grow(at + end - start);
        at = copyBytes(data, start, end, this.data, at);
      }
      this.words[row + 1] = at;
    }
  }

  private grow(needed: number): void {
    checkOffset(needed);
    const data = new Uint8Array(2 * needed + CELL_PADDING);
    data.set(this.data);
    this.data = data;
    this.dataView = new DataView(data.buffer);
  }
}

/** Copies eight bytes at a time, and so up to seven too many. */
function copyWords(source: DataView, start: number, size: number, target: DataView, at: number): void {
  for (let i = 0; i < size; i += 8) {
    target.setInt32(at + i, source.getInt32(start + i, true), true);
    target.setInt32(at + i + 4, source.getInt32(start + i + 4, true), true);
  }
}
