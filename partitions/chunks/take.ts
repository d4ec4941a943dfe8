import { copyBytes } from "../values/utf8.js";
import { allocateBytes, checkOffset } from "./bytes-builder.js";
import { allValid, setNull, unlessAllValid } from "./validity.js";
import {
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
  type BytesVector,
  type Chunk,
  type DictionaryVector,
  type FixedConstructor,
  type FixedValues,
  type FixedVector,
  type Validity,
  type Vector,
} from "./vector.js";

/** The given rows, in the given order. */
export function takeChunk(chunk: Chunk, rows: Int32Array): Chunk {
  return { length: rows.length, columns: chunk.columns.map((column) => take(column, rows)) };
}

export function take(vector: Vector, rows: Int32Array): Vector {
  const validity = vector.validity && takeValidity(vector.validity, rows);
  switch (vector.layout) {
    case "fixed":
      return fixedVector(takeValues(vector, rows), vector.width, validity);
    case "bytes":
      return takeBytes(vector, rows, validity);
    case "dictionary":
      return dictionaryVector(takeWords(vector.codes, rows), vector.dictionary, vector.lineage, validity);
    case "struct":
      return structVector(
        rows.length,
        vector.fields.map((field) => take(field, rows)),
        validity,
      );
    case "list": {
      const offsets = takeOffsets(vector.offsets, rows);
      const itemRows = new Int32Array(offsets[rows.length]);
      for (let i = 0; i < rows.length; i++) {
        const shift = vector.offsets[rows[i]] - offsets[i];
        for (let item = offsets[i]; item < offsets[i + 1]; item++) itemRows[item] = item + shift;
      }
      return listVector(offsets, take(vector.items, itemRows), validity);
    }
  }
}

/** The same values with no dictionary. */
export function expandDictionary(vector: DictionaryVector): BytesVector {
  return takeBytes(vector.dictionary, vector.codes, vector.validity);
}

/** The numbers `[0, count)`. */
export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** The rows whose flag, 0 or 1, is `wanted`. */
export function rowsWhere(flags: Uint8Array, wanted: number): Int32Array {
  const rows = new Int32Array(flags.length);
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    rows[count] = row;
    count += flags[row] ^ wanted ^ 1;
  }
  return rows.subarray(0, count);
}

function takeValidity(source: Uint8Array, rows: Int32Array): Validity {
  const validity = allValid(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    validity[i >> 3] ^= (~(source[row >> 3] >> (row & 7)) & 1) << (i & 7);
  }
  return unlessAllValid(validity);
}

// Wide values move as words, so that each of these loops sees one kind of array and stays fast.
function takeValues({ values, width }: FixedVector, rows: Int32Array): FixedValues {
  if (values instanceof Int32Array) return width === 1 ? takeWords(values, rows) : takeWordGroups(values, width, rows);
  if (values instanceof Float64Array) {
    const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
    return new Float64Array(takeWordGroups(words, 2, rows).buffer);
  }
  const taken = new (values.constructor as FixedConstructor)(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

export function takeWords(words: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = words[rows[i]];
  return taken;
}

function takeWordGroups(words: Int32Array, width: number, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length * width);
  for (let pair = 0; pair < width; pair += 2) {
    for (let i = 0, to = pair; i < rows.length; i++, to += width) {
      const from = rows[i] * width + pair;
      taken[to] = words[from];
      taken[to + 1] = words[from + 1];
    }
  }
  return taken;
}

export function takeOffsets(source: Int32Array, rows: Int32Array): Int32Array {
  const offsets = new Int32Array(rows.length + 1);
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    total += source[rows[i] + 1] - source[rows[i]];
    offsets[i + 1] = total;
  }
  checkOffset(total);
  return offsets;
}

function takeBytes(source: BytesVector, rows: Int32Array, validity: Validity): BytesVector {
  const offsets = takeOffsets(source.offsets, rows);
  const data = allocateBytes(offsets[rows.length]);
  const { offsets: starts, data: bytes } = source;
  for (let i = 0; i < rows.length; i++) copyBytes(bytes, starts[rows[i]], starts[rows[i] + 1], data, offsets[i]);
  return bytesVector(offsets, data, validity);
}

/** As `take`, but a negative row gives null. The vector has at least one row. */
export function takeOrNull(vector: Vector, rows: Int32Array): Vector {
  const taken = take(
    vector,
    rows.map((row) => Math.max(row, 0)),
  );
  return withNullsWhereNegative(taken, rows);
}

export function withNullsWhereNegative(vector: Vector, rows: Int32Array): Vector {
  const validity = vector.validity?.slice() ?? allValid(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] < 0) setNull(validity, i);
  return { ...vector, validity: unlessAllValid(validity) };
}
