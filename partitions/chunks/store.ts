import { sliceChunk, usedItems } from "./slice.js";
import { expandDictionary } from "./take.js";
import {
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
  type BytesVector,
  type Chunk,
  type FixedValues,
  type Vector,
} from "./vector.js";

/** A chunk packed into shared memory. Passing one to another thread copies no row, and any thread can open it. */
export interface StoredChunk {
  readonly length: number;
  readonly buffer: SharedArrayBuffer;
  /** The columns' `Packed` forms as JSON, which crosses threads faster than a tree of objects. */
  readonly directory: string;
}

/** Rows `[start, end)` of a stored chunk. */
export interface StoredRange {
  readonly chunk: StoredChunk;
  readonly start: number;
  readonly end: number;
}

const ARRAYS = { Uint8Array, Int8Array, Int16Array, Int32Array, Float32Array, Float64Array };
const ALIGNMENT = 8;

type Extent = readonly [array: keyof typeof ARRAYS, byteOffset: number, length: number];

type Packed = { readonly validity: Extent | null } & (
  | { readonly layout: "fixed"; readonly width: number; readonly values: Extent }
  | { readonly layout: "bytes"; readonly offsets: Extent; readonly data: Extent }
  | { readonly layout: "dictionary"; readonly codes: Extent; readonly dictionary: Packed; readonly lineage: string }
  | { readonly layout: "list"; readonly offsets: Extent; readonly items: Packed }
  | { readonly layout: "struct"; readonly length: number; readonly fields: readonly Packed[] }
);

export function storeChunk(chunk: Chunk): StoredChunk {
  const placed: [FixedValues, number][] = [];
  let size = 0;
  const place = (array: FixedValues): Extent => {
    const byteOffset = size;
    placed.push([array, byteOffset]);
    size += Math.ceil(array.byteLength / ALIGNMENT) * ALIGNMENT;
    return [array[Symbol.toStringTag], byteOffset, array.length];
  };
  const directory = JSON.stringify(chunk.columns.map((column) => pack(column, place)));
  const buffer = new SharedArrayBuffer(size);
  const target = new Uint8Array(buffer);
  for (const [array, at] of placed) target.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at);
  return { length: chunk.length, buffer, directory };
}

export function openChunk({ length, buffer, directory }: StoredChunk): Chunk {
  return { length, columns: (JSON.parse(directory) as Packed[]).map((packed) => unpack(packed, buffer)) };
}

export function openRange({ chunk, start, end }: StoredRange): Chunk {
  return sliceChunk(openChunk(chunk), start, end);
}

export function wholeRange(chunk: StoredChunk): StoredRange {
  return { chunk, start: 0, end: chunk.length };
}

/** A copy in shared memory. */
export function shareWords(words: Int32Array): Int32Array {
  const shared = new Int32Array(new SharedArrayBuffer(words.byteLength));
  shared.set(words);
  return shared;
}

function pack(vector: Vector, place: (array: FixedValues) => Extent): Packed {
  if (vector.layout === "dictionary" && vector.dictionary.length > vector.length) {
    return pack(expandDictionary(vector), place);
  }
  const validity = vector.validity && place(vector.validity);
  switch (vector.layout) {
    case "fixed":
      return { layout: "fixed", validity, width: vector.width, values: place(vector.values) };
    case "bytes": {
      const data = place(vector.data.subarray(vector.offsets[0], vector.offsets[vector.length]));
      return { layout: "bytes", validity, offsets: place(fromZero(vector.offsets)), data };
    }
    case "dictionary": {
      const { codes, dictionary, lineage } = vector;
      return { layout: "dictionary", validity, codes: place(codes), dictionary: pack(dictionary, place), lineage };
    }
    case "list":
      return {
        layout: "list",
        validity,
        offsets: place(fromZero(vector.offsets)),
        items: pack(usedItems(vector), place),
      };
    case "struct":
      return { layout: "struct", validity, length: vector.length, fields: vector.fields.map((f) => pack(f, place)) };
  }
}

function fromZero(offsets: Int32Array): Int32Array {
  const first = offsets[0];
  return first === 0 ? offsets : offsets.map((offset) => offset - first);
}

function unpack(packed: Packed, buffer: SharedArrayBuffer): Vector {
  const view = <T extends FixedValues>([array, byteOffset, length]: Extent): T => {
    const View = ARRAYS[array] as new (buffer: ArrayBufferLike, byteOffset: number, length: number) => FixedValues;
    return new View(buffer, byteOffset, length) as T;
  };
  const validity = packed.validity && view<Uint8Array>(packed.validity);
  switch (packed.layout) {
    case "fixed":
      return fixedVector(view(packed.values), packed.width, validity);
    case "bytes":
      return bytesVector(view(packed.offsets), view(packed.data), validity);
    case "dictionary":
      return dictionaryVector(
        view(packed.codes),
        unpack(packed.dictionary, buffer) as BytesVector,
        packed.lineage,
        validity,
      );
    case "list":
      return listVector(view(packed.offsets), unpack(packed.items, buffer), validity);
    case "struct": {
      const fields = packed.fields.map((field) => unpack(field, buffer));
      return structVector(packed.length, fields, validity);
    }
  }
}
