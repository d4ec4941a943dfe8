import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serialize } from "node:v8";
import type { RecordBatch } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { col, udf } from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

describe.each(["inline", "in tiny chunks on the pool"] as const)("JavaScript functions, %s", (setting) => {
  const session = sessionFor(setting);
  const df = session.createDataFrame(
    [
      [1, "a"],
      [null, "b"],
      [3, "b"],
    ],
    "n int, s string",
  );
  const valuesOf = async (column: ReturnType<typeof col>) => (await df.select(column).collectArrays()).flat();

  test("a function sees JavaScript values, nulls too, and names its column", async () => {
    const label = (n: number | null, s: string) => `${s}${n ?? "?"}`;
    expect(await valuesOf(udf(label)("n", "s"))).toEqual(["a1", "b?", "b3"]);
    expect(df.select(udf(label)("n", col("s"))).dtypes).toEqual([["label(n, s)", "string"]]);
    const nested = udf(
      (n: number) => ({ big: BigInt(n ?? 0) << 60n, on: ["2024-03-07"] }),
      "struct<big:bigint,on:array<date>>",
    );
    expect((await valuesOf(nested("n")))[2]).toEqual({ big: 3n << 60n, on: ["2024-03-07"] });
  });

  test("an inner named arrow, a method and a closure over its own variables all work", async () => {
    const { twice } = {
      twice(n: number) {
        const double = (x: number) => x * 2;
        return n === null ? undefined : double(Math.abs(n));
      },
    };
    expect(await valuesOf(udf(twice, "int")("n"))).toEqual([2, null, 6]);
  });

  test("the context is a copy, made when the UDF is defined", async () => {
    const context = new Map([["a", 10]]);
    const lookUp = udf((s: string, prices: Map<string, number>) => prices.get(s), "int", { context });
    context.set("b", 20);
    expect(await valuesOf(lookUp("s"))).toEqual([10, null, null]);
  });

  test("it runs for every row, even with constant or repeated arguments", async () => {
    expect(new Set(await valuesOf(udf(() => Math.random(), "double")())).size).toBe(3);
  });

  test.each([
    ["f.mjs", 'import { sep } from "node:path"; export const f = (s) => s + sep.length;'],
    ["f.ts", "const one: number = 1; export const f = (s: string): string => s + one;"],
    ["f.cjs", "exports.f = (s) => s + 1;"],
  ])("a function from the module %s", async (name, text) => {
    const path = join(scratchFolder(), name);
    writeFileSync(path, text);
    expect(await valuesOf(udf({ module: pathToFileURL(path), export: "f" })("s"))).toEqual(["a1", "b1", "b1"]);
    expect((await errorOf(() => valuesOf(udf({ module: path, export: "g" })("s")))).code).toBe("UDF_NOT_FOUND");
  });

  test("a failure gives its own message and its input", async () => {
    const picky = (n: number, s: string) => {
      if (n === 3) throw new Error("no threes");
      return s;
    };
    expect(await errorOf(() => valuesOf(udf(picky)("n", "s")))).toMatchObject({
      code: "FAILED_EXECUTE_UDF",
      message: "The UDF picky(3, 'b') failed: no threes",
    });
    expect(await errorOf(() => valuesOf(udf((n: number) => n / 2, "int")("n")))).toMatchObject({
      code: "UDF_RESULT_TYPE",
      message: expect.stringContaining("0.5 is not a valid int"),
    });
  });

  test("mapInArrow takes batches, and gives batches or rows", async () => {
    const same = df.mapInArrow((batch: RecordBatch) => batch.selectAt([1]), "s string");
    expect((await same.collectArrays()).flat()).toEqual(["a", "b", "b"]);
    const repeated = df.mapInArrow(
      (batch: RecordBatch, times: number) => batch.toArray().flatMap(({ n }) => Array(n ?? 0).fill([n * times])),
      "m int",
      { context: 2 },
    );
    expect((await repeated.collectArrays()).flat()).toEqual([2, 6, 6, 6]);
    expect(
      (await errorOf(() => df.mapInArrow((batch: RecordBatch) => batch, "n string, s string").collect())).code,
    ).toBe("UDF_RESULT_TYPE");
  });

  test("a function that changes its batch changes no other frame", async () => {
    const zeroed = df.mapInArrow(
      (batch: RecordBatch) => (batch.getChild("n")!.data[0].values.fill(0), batch),
      "n int, s string",
    );
    expect((await zeroed.select("n").collectArrays()).flat()).toEqual([0, null, 0]);
    expect(await valuesOf(col("n"))).toEqual([1, null, 3]);
  });
});

describe("what cannot cross to a worker is refused at once, whatever the data", () => {
  const rate = Number("1.19");

  test.each([
    ["rate", (price: number) => (price < 0 ? price * rate : price)],
    ["basename", (path: string) => basename(path)],
  ])("the outer name %s", async (name, fn) => {
    const { code, message } = await errorOf(() => udf(fn));
    expect(code).toBe("UDF_USES_OUTER_VARIABLE");
    expect(message).toMatch(new RegExp(`uses \`${name}\` .*context`));
  });

  test.each([() => udf(Math.sqrt), () => udf(async () => 1), () => udf(() => 1, "int", { context: () => 1 })])(
    "%s",
    async (define) => {
      expect((await errorOf(define)).code).toBe("UDF_NOT_SERIALIZABLE");
    },
  );
});

describe("a UDF", () => {
  const session = sessionFor();

  test("can be a join's condition", async () => {
    const isNext = udf((a: bigint, b: bigint) => a + 1n === b, "boolean");
    const pairs = session.range(3).toDF("a").join(session.range(3).toDF("b"), isNext("a", "b"));
    expect((await pairs.collectArrays()).map(String)).toEqual(["0,1", "1,2"]);
  });

  test("runs for every row, even with no argument", async () => {
    const next = udf((state: { n: number }) => state.n++, "int", { context: { n: 0 } });
    expect((await session.range(3).select(next()).collectArrays()).flat()).toEqual([0, 1, 2]);
  });

  test("cannot be made of a query's text", async () => {
    const code = serialize({ name: "f", origin: { source: "() => 1" }, context: [], type: { kind: "int" } });
    const error = await errorOf(() => session.sql(`SELECT udf(X'${code.toString("hex")}')`).collect());
    expect(error.code).toBe("UNRESOLVED_ROUTINE");
  });
});
