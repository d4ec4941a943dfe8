import { statSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { vectorFromValues } from "../../../../partitions/chunks/from-values.js";
import { sliceChunk } from "../../../../partitions/chunks/slice.js";
import { type BytesVector, dictionaryVector } from "../../../../partitions/chunks/vector.js";
import { writer } from "../../../../partitions/formats/parquet/index.js";
import * as T from "../../../../partitions/types/data-type.js";
import type { Value } from "../../../../partitions/values/value.js";
import { toWide } from "../../../../partitions/values/wide.js";
import { duckdb } from "../../../support/duckdb.js";
import { chunkOf, fieldsOf, read, scan, sequence, write, writeColumns } from "./harness.js";

const integers = (limit: bigint) => fc.bigInt({ min: -limit, max: limit - 1n }).map(toWide);
const FLAT = new Map<T.DataType, fc.Arbitrary<Value>>([
  [T.VOID, fc.constant(null)],
  [T.BOOLEAN, fc.boolean()],
  [T.TINYINT, integers(128n)],
  [T.SMALLINT, integers(32768n)],
  [T.INT, fc.integer()],
  [T.DATE, fc.integer()],
  [T.BIGINT, integers(2n ** 63n)],
  [T.TIMESTAMP, integers(2n ** 63n)],
  [T.TIMESTAMP_NTZ, integers(2n ** 63n)],
  [{ kind: "yearMonthInterval", from: "year", to: "month" }, fc.integer()],
  [{ kind: "dayTimeInterval", from: "hour", to: "second" }, integers(2n ** 63n)],
  [T.FLOAT, fc.float()],
  [T.DOUBLE, fc.double()],
  [T.STRING, fc.string({ unit: "grapheme" })],
  [T.BINARY, fc.uint8Array({ maxLength: 120, size: "max" })],
  ...[9, 18, 38].map((digits) => [T.decimalOf(digits, 2), integers(10n ** BigInt(digits) - 1n)] as const),
]);

const flatTypes = fc.constantFrom(...FLAT.keys());
const types = (depth: number): fc.Arbitrary<T.DataType> =>
  depth === 0
    ? flatTypes
    : fc.oneof(
        flatTypes,
        types(depth - 1).map((element) => T.arrayOf(element)),
        types(depth - 1).map((value) => T.mapOf(T.INT, value)),
        fc.tuple(types(depth - 1), types(depth - 1)).map(([a, b]) => T.structOf(fieldsOf({ a, b }))),
      );

function valuesOf(type: T.DataType): fc.Arbitrary<Value> {
  let present = FLAT.get(type)!;
  if (type.kind === "array") present = fc.array(valuesOf(type.element), { maxLength: 3 });
  if (type.kind === "struct") present = fc.tuple(...type.fields.map((field) => valuesOf(field.type)));
  if (type.kind === "map") {
    present = fc
      .array(valuesOf(type.value), { maxLength: 3 })
      .map((values) => ({ keys: values.map((_, i) => i), values }));
  }
  return fc.option(present);
}

test("any values survive, from slices and into chunks of any size", async () => {
  const column = types(3).chain((type) =>
    fc.tuple(fc.constant(type), fc.array(valuesOf(type), { minLength: 2, maxLength: 12 })),
  );
  const sizes = fc.constantFrom(1, 2, 9, 1000);
  const property = fc.asyncProperty(column, sizes, fc.constantFrom(1, 7), async ([type, some], chunkRows, repeats) => {
    const values = sequence(some.length * repeats, (i) => some[i % some.length]);
    const fields = fieldsOf({ value: type });
    const chunk = chunkOf(fields, [values]);
    const rest = sliceChunk(chunk, 1, chunk.length);
    const back = await read(write(fields, [[rest], [], [sliceChunk(chunk, 0, 1), rest]]), { chunkRows });
    expect(back.fields).toEqual(fields);
    expect(back.values).toEqual([[...values.slice(1), ...values]]);
    expect(Math.max(...back.chunks.map(({ length }) => length))).toBeLessThanOrEqual(chunkRows);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each(["snappy", "gzip", "zstd", "brotli", "lz4_raw", "none"])("DuckDB reads %s", async (compression) => {
  const fields = fieldsOf({ at: T.TIMESTAMP_NTZ, price: T.decimalOf(30, 2), tags: T.arrayOf(T.STRING) });
  const values = [
    [1700000000123456, -1],
    [-7, 12345678901234567891n],
    [["a", null], []],
  ];
  const path = write(fields, [[chunkOf(fields, values)]], { compression });
  expect((await read(path)).values).toEqual(values);
  expect(await duckdb(`SELECT "at"::text, price::text, tags FROM '${path}'`)).toEqual([
    ["2023-11-14 22:13:20.123456", "-0.07", ["a", null]],
    ["1969-12-31 23:59:59.999999", "123456789012345678.91", []],
  ]);
});

test("columns of several pages, with nulls and lists", async () => {
  const text = sequence(3000, (i) => (i % 7 === 0 ? null : `${i}`.padEnd(1000, "x")));
  const lists = sequence(3000, (i) => sequence(i % 3, (j) => text[(i + j) % 3000]));
  const path = writeColumns({ text: T.STRING, lists: T.arrayOf(T.STRING) }, [text, lists]);
  expect((await read(path, { chunkRows: 700 })).values).toEqual([text, lists]);
  expect(await duckdb(`FROM '${path}'`)).toEqual(text.map((value, i) => [value, lists[i]]));
});

test("only the used, distinct entries of a dictionary are written", async () => {
  const dictionary = vectorFromValues(T.STRING, ["unused", "b", "a", "b"]) as BytesVector;
  const codes = new Int32Array(new SharedArrayBuffer(4 * 99)).map((_, i) => 1 + (i % 3));
  const path = write(fieldsOf({ s: T.STRING }), [
    [{ length: 99, columns: [dictionaryVector(codes, dictionary, "x")] }],
  ]);
  const { chunks, values } = await read(path);
  expect(values).toEqual([sequence(99, (i) => "bab"[i % 3])]);
  expect(chunks[0].columns[0]).toMatchObject({ layout: "dictionary", dictionary: { length: 2 } });
});

test("a column gets a dictionary only where it pays", async () => {
  const path = writeColumns({ cyclic: T.BIGINT, sorted: T.STRING, unique: T.DOUBLE }, [
    sequence(20_000, (i) => i % 2500),
    sequence(20_000, (i) => `s${i >> 3}`),
    sequence(20_000, (i) => i / 3),
  ]);
  const coded = await duckdb(`SELECT dictionary_page_offset IS NOT NULL FROM parquet_metadata('${path}')`);
  expect(coded.flat()).toEqual([true, true, false]);
});

test("a row group that is tiny on disk and 6 GB decoded comes in bounded chunks", async () => {
  const dictionary = vectorFromValues(T.STRING, ["x".repeat(60_000)]) as BytesVector;
  const column = dictionaryVector(new Int32Array(100_000), dictionary, "x");
  const path = write(fieldsOf({ s: T.STRING }), [[{ length: 100_000, columns: [column] }]]);
  expect(statSync(path).size).toBeLessThan(10_000);
  const lengths = (await read(path, { columns: [] })).chunks.map(({ length }) => length);
  expect(lengths).toEqual([100_000]);
  const chunks = [...(await scan(path)).chunks()];
  expect(chunks.reduce((rows, { length }) => rows + length, 0)).toBe(100_000);
  for (const { length } of chunks) expect(length * 60_000).toBeLessThan(70 * 2 ** 20);
});

test("a file with no rows keeps its columns and their metadata", async () => {
  const fields = [{ name: "é", type: T.INT, nullable: true, metadata: { comment: "kept" } }];
  const path = write(fields, []);
  expect(await read(path)).toMatchObject({ fields, partitions: [[]] });
  expect(await duckdb(`SELECT é FROM '${path}'`)).toEqual([]);
});

test("what Parquet cannot hold is refused before any work", () => {
  const prepare =
    (fields: T.Field[], options = {}) =>
    () =>
      writer.prepare({ fields, options, timeZone: "UTC" });
  expect(prepare([])).toThrow("no columns");
  expect(prepare(fieldsOf({ a: T.arrayOf(T.structOf([])) }))).toThrow("column `a`, a struct with no fields");
  expect(prepare(fieldsOf({ a: T.INT, A: T.INT }))).toThrow("two columns named `A`");
  expect(prepare(fieldsOf({ a: T.INT }), { compression: "lzo" })).toThrow("one of snappy");
});
