import { expect, test } from "vitest";
import { ArrayType, col, DataType, DecimalType, F, lit, StructField, StructType } from "../../../src/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const session = sessionFor();
const one = session.sql("SELECT 1.25D AS x, 2 AS n, array(1, 2) AS a");

test("a member of F can be handed to an array's map", () => {
  const names = ["x", "n"];
  const columns = [F.sum, F.count, F.countDistinct].flatMap((fn) => names.map(fn as typeof F.sum));
  expect(one.agg(columns).columns.join(" ")).toBe(
    "sum(x) sum(n) count(x) count(n) count(DISTINCT x) count(DISTINCT n)",
  );
  expect(one.select(names.map(F.log as typeof F.ln)).columns).toEqual(["ln(x)", "ln(n)"]);
});

test("an array is a value of any length", async () => {
  const long = Array.from({ length: 5000 }, (_, i) => i);
  const values = [[], [null], [1, 2.5], [[1], []], [{ a: 1 }, { b: "x" }], long];
  expect(await one.select(values.map(lit)).collectArrays()).toEqual([
    values.with(4, [
      { a: 1, b: null },
      { a: null, b: "x" },
    ] as never),
  ]);
});

test.each<[() => unknown, string]>([
  [() => F.round("x", { scal: 1 } as never), "Did you mean `scale`?"],
  [() => F.locate("a", "x", { start: 1 } as never), "Did you mean `pos`?"],
  [() => F.transform("a", (() => {}) as never), "must return a column"],
  [() => F.pow(undefined as never, 2), "`base` is undefined"],
  [() => col("x").eq(undefined as never), "write null for a null"],
  [() => lit([1, "a"]), "'a' is not int"],
  [() => DecimalType(39), "38"],
  [() => ArrayType("int", { nullable: false } as never), "Did you mean `containsNull`?"],
  [() => StructField("a", "int", "no" as never), "a boolean"],
  [() => StructField(1 as never, "int"), "name must be a string"],
  [() => StructType("a int" as never), "fromDDL"],
  [() => session.createDataFrame([{ a: 1 }, { a: "x" }]), "row 2, column `a`"],
  [() => session.createDataFrame([{ a: 1, b: 2 }], "a int"), "'b' is not a field"],
  [() => session.createDataFrame([[1.5]], "a int"), "1.5 is not a valid int"],
  [() => session.createDataFrame([[2 ** 60]], "a bigint"), "not a valid bigint"],
  [() => session.createDataFrame([[2n ** 63n]]), "not a valid bigint"],
  [() => session.createDataFrame([[new Date(NaN)]]), "not a valid timestamp"],
  [() => session.createDataFrame([[new Set([1])]]), "not a value that a column can hold"],
])("%s is refused", async (call, message) => {
  expect(await errorOf(call)).toMatchObject({ name: "VolleyError", message: expect.stringContaining(message) });
});

test.each<[string, unknown]>([
  ["boolean", false],
  ["tinyint", -128],
  ["float", 0.5],
  ["double", -0],
  ["bigint", -(2n ** 63n)],
  ["decimal(38,2)", "123456789012345678901234567890123456.70"],
  ["string", "\u{1f600}\0"],
  ["binary", Uint8Array.of(0, 255)],
  ["date", "0001-01-01"],
  ["timestamp", new Date(-1)],
  ["timestamp_ntz", "2024-03-07T10:11:12.000001"],
  ["array<array<int>>", [[1, null], null]],
  ["map<date,bigint>", new Map([["2024-03-07", 1n]])],
  ["struct<a:int,constructor:string>", { a: 1, constructor: null }],
])("a %s comes back as it went in, and the type survives its JSON form", async (type, value) => {
  const frame = session.createDataFrame([[value], [null]], `v ${type}`);
  expect(await frame.collectArrays()).toEqual([[value], [null]]);
  expect(DataType.fromJson(frame.schema.json()).simpleString()).toBe(`struct<v:${type}>`);
});

test.each<[unknown[], string]>([
  [[1, 2 ** 31 - 1], "int"],
  [[1, 2 ** 31], "bigint"],
  [[1, 2n], "bigint"],
  [[1, 2 ** 53], "double"],
  [[1, null, 0.5], "double"],
  [[[], [1]], "array<int>"],
  [[{ a: 1 }, { b: "x" }], "struct<a:int,b:string>"],
])("%o is inferred as %s", (values, type) => {
  expect(session.createDataFrame(values.map((v) => ({ v }))).dtypes).toEqual([["v", type]]);
});
