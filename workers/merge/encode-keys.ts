import { checkOffset } from "../../partitions/chunks/bytes-builder.js";
import { usedItems } from "../../partitions/chunks/slice.js";
import { expandDictionary } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import {
  fixedVector,
  itemType,
  type BytesVector,
  type Chunk,
  type FixedVector,
  type ListVector,
  type Validity,
  type Vector,
} from "../../partitions/chunks/vector.js";
import {
  childTypes,
  INT,
  isFloating,
  type ArrayType,
  type DataType,
  type MapType,
} from "../../partitions/types/data-type.js";
import type { KeyColumn, Keys } from "../task/merge.js";

/*
 * A column's part of a key, before a descending order inverts its words:
 * - null: one word, the least or the greatest, which no other part begins with;
 * - a number: PRESENT, then its words from the highest, changed so that their unsigned order is the numbers';
 * - a string: three bytes a word, over a low byte that holds MORE, or in the last word its count of bytes plus 1;
 * - a struct: the parts of 0 and of its fields; an array: PRESENT before each element's part, then END.
 */
const END = 1;
const PRESENT = 2;
const MORE = 5;
const SIGN = 1 << 31;

interface Target {
  readonly words: Int32Array;
  /** Where each row's next word goes. */
  readonly cursors: Int32Array;
  /** All ones to invert the order, else 0. */
  readonly flip: number;
}

/** Adds the sizes of the rows that are not null, and later writes them. */
interface PartWriter {
  addSizes(sizes: Int32Array): void;
  write(target: Target): void;
}

export function encodeKeys(chunk: Chunk, keys: readonly KeyColumn[]): Keys {
  const vectors = keys.map((key) => chunk.columns[key.column]);
  const writers = keys.map((key, i) => partWriter(key.type, vectors[i]));
  const cursors = new Int32Array(chunk.length);
  writers.forEach((writer, i) => {
    writer.addSizes(cursors);
    forEachNull(vectors[i], (row) => cursors[row]++);
  });

  const offsets = sizesToStarts(cursors);
  const words = new Int32Array(offsets[chunk.length]);
  keys.forEach(({ order }, i) => {
    writers[i].write({ words, cursors, flip: order?.descending ? -1 : 0 });
    const nullWord = order === undefined || order.nullsFirst ? 0 : -1;
    forEachNull(vectors[i], (row) => (words[cursors[row]++] = nullWord));
  });
  return { offsets, words };
}

/** Turns sizes into starts, in place, and gives those as offsets too. */
function sizesToStarts(sizes: Int32Array): Int32Array {
  const offsets = new Int32Array(sizes.length + 1);
  let total = 0;
  for (let row = 0; row < sizes.length; row++) {
    const size = sizes[row];
    sizes[row] = total;
    offsets[row + 1] = total += size;
  }
  checkOffset(total);
  return offsets;
}

function forEachNull({ validity, length }: Vector, visit: (row: number) => void): void {
  if (validity === null) return;
  for (let row = 0; row < length; row++) {
    if (validity[row >> 3] === 0xff) row |= 7;
    else if (!isValid(validity, row)) visit(row);
  }
}

function encodeColumns(length: number, types: readonly DataType[], columns: readonly Vector[]): Keys {
  const keys = types.map((type, column) => ({ type, column }));
  return encodeKeys({ length, columns }, keys);
}

function partWriter(type: DataType, vector: Vector): PartWriter {
  switch (vector.layout) {
    case "fixed":
      return numberWriter(isFloating(type) ? orderedBits(vector) : vector);
    case "bytes":
      return stringWriter(vector);
    case "dictionary": {
      const { dictionary, codes, validity } = vector;
      if (dictionary.length > codes.length) return stringWriter(expandDictionary(vector));
      return copyWriter(encodeColumns(dictionary.length, [type], [dictionary]), codes, validity);
    }
    case "struct": {
      // A constant number in front sets a struct whose first field is null apart from a null struct.
      const columns = [fixedVector(new Int32Array(vector.length)), ...vector.fields];
      const parts = encodeColumns(vector.length, [INT, ...childTypes(type)], columns);
      return copyWriter(parts, null, vector.validity);
    }
    case "list":
      return copyWriter(encodeLists(itemType(type as ArrayType | MapType), vector), null, vector.validity);
  }
}

const doubleBits = new Float64Array(1);
const doubleWords = new Int32Array(doubleBits.buffer);

/** Floats as 64-bit integers of the same order, with one zero and one NaN. */
function orderedBits(vector: FixedVector): FixedVector {
  const { values, length } = vector;
  const words = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    doubleBits[0] = value + 0;
    const negative = doubleWords[1] >> 31;
    words[2 * row] = value === value ? doubleWords[0] ^ negative : -1;
    words[2 * row + 1] = value === value ? doubleWords[1] ^ (negative >>> 1) : ~SIGN;
  }
  return { ...vector, width: 2, values: words };
}

function numberWriter({ values: source, width, validity, length }: FixedVector): PartWriter {
  const values = source instanceof Int32Array ? source : new Int32Array(source);
  return {
    addSizes(sizes) {
      for (let row = 0; row < length; row++) if (isValid(validity, row)) sizes[row] += 1 + width;
    },
    write({ words, cursors, flip }) {
      for (let row = 0; row < length; row++) {
        if (!isValid(validity, row)) continue;
        const lowest = row * width;
        let at = cursors[row];
        words[at++] = PRESENT ^ flip;
        words[at++] = values[lowest + width - 1] ^ SIGN ^ flip;
        for (let word = lowest + width - 2; word >= lowest; word--) words[at++] = values[word] ^ flip;
        cursors[row] = at;
      }
    },
  };
}

function stringWriter({ offsets, data, validity, length }: BytesVector): PartWriter {
  return {
    addSizes(sizes) {
      for (let row = 0; row < length; row++) {
        if (isValid(validity, row)) sizes[row] += ((offsets[row + 1] - offsets[row] + 2) / 3) | 0 || 1;
      }
    },
    write({ words, cursors, flip }) {
      for (let row = 0; row < length; row++) {
        if (!isValid(validity, row)) continue;
        const end = offsets[row + 1];
        let from = offsets[row];
        let at = cursors[row];
        for (; from + 3 < end; from += 3) {
          words[at++] = ((data[from] << 24) | (data[from + 1] << 16) | (data[from + 2] << 8) | MORE) ^ flip;
        }
        let last = end - from + 1;
        for (let shift = 24; from < end; shift -= 8) last |= data[from++] << shift;
        words[at++] = last ^ flip;
        cursors[row] = at;
      }
    },
  };
}

/** Copies parts that are encoded already: for row `i`, part `codes[i]`, or without codes part `i`. */
function copyWriter({ offsets, words: parts }: Keys, codes: Int32Array | null, validity: Validity): PartWriter {
  return {
    addSizes(sizes) {
      for (let row = 0; row < sizes.length; row++) {
        const part = codes === null ? row : codes[row];
        if (isValid(validity, row)) sizes[row] += offsets[part + 1] - offsets[part];
      }
    },
    write({ words, cursors, flip }) {
      for (let row = 0; row < cursors.length; row++) {
        if (!isValid(validity, row)) continue;
        const part = codes === null ? row : codes[row];
        let at = cursors[row];
        for (let from = offsets[part], end = offsets[part + 1]; from < end; from++) words[at++] = parts[from] ^ flip;
        cursors[row] = at;
      }
    },
  };
}

function encodeLists(elementType: DataType, lists: ListVector): Keys {
  const items = usedItems(lists);
  const elements = encodeColumns(items.length, [elementType], [items]);
  const offsets = new Int32Array(lists.length + 1);
  const words = new Int32Array(elements.words.length + items.length + lists.length);
  for (let row = 0, item = 0, at = 0; row < lists.length; row++) {
    for (; item < lists.offsets[row + 1] - lists.offsets[0]; item++) {
      words[at++] = PRESENT;
      for (let from = elements.offsets[item]; from < elements.offsets[item + 1]; from++)
        words[at++] = elements.words[from];
    }
    words[at++] = END;
    offsets[row + 1] = at;
  }
  return { offsets, words };
}
