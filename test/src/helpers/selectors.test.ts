import { expect, test } from "vitest";
import { ArrayType, col, cs, F, IntegerType, LongType, Window } from "../../../src/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const session = sessionFor();
const wide = session.createDataFrame(
  [],
  "id bigint not null, `a.b` string, n1 int, n2 decimal(5,2), d date, t timestamp, z timestamp_ntz, l array<int>, i interval day, ok boolean",
);
const df = session.createDataFrame(
  [
    ["b", 1, null],
    ["a", 2, 5],
    ["b", 1, 6],
  ],
  "key string, n1 int, n2 int",
);

test.each([
  [cs.string(), "a.b"],
  [cs.numeric(), "id n1 n2"],
  [cs.integer().or(cs.boolean()), "id n1 ok"],
  [cs.temporal(), "d t z"],
  [cs.time(), "t z"],
  [cs.date().or(cs.complex()).or(cs.interval()), "d l i"],
  [cs.byDtype("decimal", LongType()), "id n2"],
  [cs.byDtype([IntegerType, ArrayType], "decimal(5,1)"), "n1 l"],
  [cs.required(), "id"],
  [cs.matches(/^n\d/g), "n1 n2"],
  [cs.contains(".").or(cs.endsWith("2", "K")), "a.b n2"],
  [cs.byName("n2", "n.", "id", "N1"), "id n2"],
  [cs.numeric().and(cs.exclude("n1")), "id n2"],
  [cs.numeric().xor(cs.startsWith("i")), "n1 n2 i"],
  [cs.numeric().minus(cs.startsWith("n")), "id"],
  [cs.where(({ name }) => name.length > 1).not(), "d t z l i"],
  [wide.colRegex("`N.|i`"), "n1 n2 i"],
])("selector %# picks $1, in the frame's order", (selector, names) => {
  expect(wide.select(selector).columns.join(" ")).toBe(names);
  expect(wide.drop(selector.not()).columns.join(" ")).toBe(names);
});

test("a selector skips the columns that the list already has", () => {
  expect(df.select("n2", col("key"), cs.all()).columns).toEqual(["n2", "key", "n1"]);
  expect(df.select([cs.endsWith("2"), cs.numeric()]).columns).toEqual(["n2", "n1"]);
});

test("every list of columns takes selectors", async () => {
  expect(await df.groupBy(cs.string()).sum(cs.numeric()).collectArrays()).toEqual([
    ["b", 2n, 6n],
    ["a", 2n, 5n],
  ]);
  expect(await df.sort(cs.numeric(), { ascending: false }).select("n2").collectArrays()).toEqual([[5], [6], [null]]);
  expect(await df.sort(cs.string()).first()).toMatchObject({ key: "a" });
  expect(await df.dropDuplicates(cs.exclude("n2")).count()).toBe(2);
  expect(await df.na.drop(cs.string()).count()).toBe(3);
  expect(await df.dropna({ subset: cs.numeric() }).count()).toBe(2);
  expect(await df.fillna(0, cs.endsWith("1")).first()).toMatchObject({ n2: null });
  expect(await df.na.replace(1, 9, cs.numeric()).first()).toMatchObject({ n1: 9 });
  expect(await df.join(df, cs.all()).count()).toBe(2);
  expect(await df.joinNullSafe(df, [cs.numeric(), "key"]).count()).toBe(3);
  expect(await df.melt(cs.string(), cs.numeric(), "name", "value").count()).toBe(6);
  expect(df.describe(cs.numeric()).columns).toEqual(["summary", "n1", "n2"]);
  expect(await df.repartition(2, cs.string()).rollup(cs.string()).count().count()).toBe(3);
});

test("picking nothing is an error where an empty list would mean something else", async () => {
  const none = cs.date();
  const calls = [
    () => df.join(df, none),
    () => df.dropDuplicates(none),
    () => df.groupBy(none),
    () => df.sort(none),
    () => df.groupBy().sum(none),
    () => df.na.drop("all", none),
  ];
  for (const call of calls) expect((await errorOf(call)).code).toBe("CANNOT_BE_EMPTY");
  expect(df.drop(none).columns).toEqual(df.columns);
});

test("where no frame is in sight, the error says what to write", async () => {
  expect(() => Window.partitionBy(cs.string() as never)).toThrow(/selector\.names\(df\)/);
  expect(() => F.array(cs.numeric() as never)).toThrow(/selector\.names\(df\)/);
  expect(await df.select(F.coalesce(...cs.numeric().names(df))).collectArrays()).toEqual([[1], [2], [1]]);
});
