import { describe, expect, it } from "vitest";
import { fileOf } from "../partitions/formats/reading.js";
import { errorOf, sessionFor } from "../support/sessions.js";

const LIMIT = 64 << 20;

describe("the limits of text files", () => {
  const session = sessionFor("inline");

  it.each([
    ["csv", "a\n", "\nb\n", "CSV_RECORD_TOO_LARGE"],
    ["json", '{"a":"a"}\n{"a":"', '"}\n{"a":"b"}\n', "JSON_RECORD_TOO_LARGE"],
    ["json", '[{"a":"a"},\n{"a":"', '"},{"a":"b"}]', "JSON_RECORD_TOO_LARGE"],
  ] as const)("let a %s record after %j take 64 MB, and no more", async (format, before, after, code) => {
    const lengths = async (size: number) => {
      const path = fileOf(`long.${format}`, before + "x".repeat(size) + after);
      const frame = await session.read[format](path, { schema: "a string", mode: "PERMISSIVE" });
      return (await frame.selectExpr("length(a)").collectArrays()).flat();
    };
    expect(await lengths(LIMIT - 10)).toEqual([1, LIMIT - 10, 1]);
    expect(await errorOf(() => lengths(LIMIT + 1))).toMatchObject({ code, line: 2 });
  });

  it("let a CSV file have 20,480 columns, and no more", async () => {
    const read = (width: number) => session.read.csv(fileOf("wide.csv", new Array(width).fill("1").join()));
    expect((await (await read(20_480)).collectArrays())[0]).toHaveLength(20_480);
    expect((await errorOf(() => read(20_481))).code).toBe("CSV_TOO_MANY_COLUMNS");
  });

  it("refuse a small JSON record that stands for very many nulls", async () => {
    const fields = Array.from({ length: 5000 }, (_, i) => `"f${i}":1`).join();
    const frame = await session.read.json(fileOf("sparse.json", `{"a":[{${fields}}${",{}".repeat(100_000)}]}`));
    expect(await errorOf(() => frame.collect())).toMatchObject({ code: "JSON_RECORD_TOO_LARGE", line: 1 });
  });
});
