import type { DataType } from "../types/data-type.js";
import { decodeUtf8 } from "../values/utf8.js";
import type { Value } from "../values/value.js";
import { readInt64, readInt128 } from "../values/wide.js";
import { isValid } from "./validity.js";
import { byteEntries, type FixedVector, type ListVector, type StructVector, type Vector } from "./vector.js";

export type ValueReader = (row: number) => Value;

/** Reads a column of any type, a value at a time. Hot paths read buffers themselves. */
export function valueReader(type: DataType, vector: Vector): ValueReader {
  const read = presentReader(type, vector);
  const { validity } = vector;
  return validity === null ? read : (row) => (isValid(validity, row) ? read(row) : null);
}

export function vectorToValues(type: DataType, vector: Vector): Value[] {
  return readRange(valueReader(type, vector), 0, vector.length);
}

function readRange(read: ValueReader, start: number, end: number): Value[] {
  const values: Value[] = [];
  for (let row = start; row < end; row++) values.push(read(row));
  return values;
}

function presentReader(type: DataType, vector: Vector): ValueReader {
  switch (type.kind) {
    case "string":
    case "binary": {
      const { codes, offsets, data } = byteEntries(vector);
      return (row) => {
        const entry = codes === null ? row : codes[row];
        const [start, end] = [offsets[entry], offsets[entry + 1]];
        return type.kind === "string" ? decodeUtf8(data, start, end) : data.slice(start, end);
      };
    }
    case "array": {
      const { offsets, items } = vector as ListVector;
      const readItem = valueReader(type.element, items);
      return (row) => readRange(readItem, offsets[row], offsets[row + 1]);
    }
    case "map": {
      const { offsets, items } = vector as ListVector;
      const [keys, values] = (items as StructVector).fields;
      const [readKey, readValue] = [valueReader(type.key, keys), valueReader(type.value, values)];
      return (row) => ({
        keys: readRange(readKey, offsets[row], offsets[row + 1]),
        values: readRange(readValue, offsets[row], offsets[row + 1]),
      });
    }
    case "struct": {
      const readers = type.fields.map((field, i) => valueReader(field.type, (vector as StructVector).fields[i]));
      return (row) => readers.map((read) => read(row));
    }
    default: {
      const { values, width } = vector as FixedVector;
      if (width === 2) return (row) => readInt64(values as Int32Array, row);
      if (width === 4) return (row) => readInt128(values as Int32Array, row);
      return type.kind === "boolean" ? (row) => values[row] !== 0 : (row) => values[row];
    }
  }
}
