import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SHARED } from "../../../support/files.js";
import { differingRows, read, write } from "./harness.js";

const folder = join(SHARED ?? "", "data/parquet-testing");
const names = SHARED ? readdirSync(folder).filter((name) => name.endsWith(".parquet")) : [];
const valuesOf = async (name: string) => (await read(join(folder, `${name}.parquet`))).values;

/** DuckDB refuses or misreads these, so they have tests of their own. */
const BEYOND_DUCKDB = /byte_stream_split_extended|hadoop_lz4|int96_from_spark|map_no_value/;

describe.skipIf(!SHARED)("apache/parquet-testing", () => {
  test.each(names)("%s", async (name) => {
    const path = join(folder, name);
    const { fields, chunks, values } = await read(path);
    const copy = write(fields, [chunks]);
    const again = await read(copy);
    expect(again.fields).toEqual(fields);
    expect(again.values).toEqual(values);
    expect((await read(path, { chunkRows: values[0].length > 1000 ? 333 : 2 })).values).toEqual(values);
    if (!BEYOND_DUCKDB.test(name)) expect(await differingRows(`FROM '${path}'`, `FROM '${copy}'`)).toBe(0);
  });

  test("INT96 keeps the years that nanoseconds cannot hold", async () => {
    expect(await valuesOf("int96_from_spark")).toEqual([
      [1704141296123456, 1704070800000000, 253402225200000000n, 1735599600000000, null, 9089380393200000000n],
    ]);
  });

  test("each split column equals its plain twin", async () => {
    const values = await valuesOf("byte_stream_split_extended.gzip");
    expect(values).toHaveLength(14);
    for (let i = 0; i < values.length; i += 2) expect(values[i + 1]).toEqual(values[i]);
  });

  test.each([
    ["hadoop_lz4_compressed", "lz4_raw_compressed"],
    ["non_hadoop_lz4_compressed", "lz4_raw_compressed"],
    ["hadoop_lz4_compressed_larger", "lz4_raw_compressed_larger"],
  ])("%s has the values of %s", async (name, twin) => {
    expect(await valuesOf(name)).toEqual(await valuesOf(twin));
  });

  test("a map with no values is an array of its keys", async () => {
    const [, keys, list] = await valuesOf("map_no_value");
    expect(keys).toEqual(list);
    expect(keys[0]).toEqual([1, 2, 3]);
  });

  test("an encrypted file is refused", async () => {
    await expect(read(join(folder, "uniform_encryption.parquet.encrypted"))).rejects.toThrow(
      /uniform_encryption.parquet.encrypted: the file is encrypted/,
    );
  });
});
