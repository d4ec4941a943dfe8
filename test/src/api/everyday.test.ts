import { expect, test } from "vitest";
import { col, F, singleSpace } from "../../../src/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const session = sessionFor("in tiny chunks");
const df = session.createDataFrame(
  [
    [1, 2, "a"],
    [2, 5, null],
    [1, 7, "b"],
  ],
  "a int, b double, c string",
);

test("head, tail and foreach", async () => {
  const rows = await df.collect();
  expect([await df.head(), await df.head(2), await df.limit(0).head()]).toEqual([rows[0], rows.slice(0, 2), null]);
  expect([await df.tail(2), await df.tail(9), await df.tail(0)]).toEqual([rows.slice(1), rows, []]);
  const seen: unknown[] = [];
  await df.foreach(async (row) => seen.push(row));
  expect(seen).toEqual(rows);
});

test("to() finds columns by name, casts them and fills the absent", async () => {
  expect(await df.to("B string, z int, A long").first()).toEqual({ B: "2.0", z: null, A: 1n });
  expect((await errorOf(() => df.to("a int not null"))).code).toBe("NULLABLE_COLUMN_OR_FIELD");
});

test("PySpark's other spellings", async () => {
  const columns = [
    col("a").negate(),
    col("b").pow(2),
    col("a").astype("string").name("s"),
    col("c").transform(singleSpace).alias("t"),
  ];
  expect(await df.hint("broadcast").select(columns).zipWithIndex().first()).toEqual({
    "negative(a)": -1,
    "POWER(b, 2)": 4,
    s: "1",
    t: "a",
    index: 0n,
  });
  expect(await df.groupby("a").count().count()).toBe(2);
  expect(await df.na.drop(["a"]).count()).toBe(3);
  const numbers = session.range(50);
  expect(await numbers.sample(true, 0.5, 7).collect()).toEqual(
    await numbers.sample(0.5, { withReplacement: true, seed: 7 }).collect(),
  );
});

test("statistics, with Spark's answers", async () => {
  const gaps = session.createDataFrame(
    [
      [1, 2],
      [null, 5],
      [4, 7],
    ],
    "a int, b double",
  );
  expect(await gaps.corr("a", "b")).toBeCloseTo(0.6362847629757777, 12);
  expect(await gaps.stat.cov("a", "b")).toBeCloseTo(3.333333333333333, 12);
  expect([await df.limit(0).corr("a", "b"), await df.limit(1).cov("a", "b")]).toEqual([NaN, 0]);
  expect(await df.approxQuantile("b", [0, 0.5, 1], 0)).toEqual([2, 5, 7]);
  expect(await df.limit(0).approxQuantile(["b"], [0.5], 0.1)).toEqual([[]]);
  expect(await (await df.crosstab("a", "c")).collect()).toEqual([
    { a_c: "1", a: 1n, b: 1n, null: 0n },
    { a_c: "2", a: 0n, b: 0n, null: 1n },
  ]);
});

test("sampleBy keeps each stratum's own share", async () => {
  const sample = session.range(900).sampleBy(
    col("id").mod(3),
    new Map([
      [0, 1],
      [1, 0.5],
    ]),
    7,
  );
  const counts = await sample.agg([0, 1, 2].map((stratum) => F.countIf(col("id").mod(3).eq(stratum)))).collectArrays();
  expect(counts).toEqual([[300n, expect.toSatisfy((count) => count > 110n && count < 190n), 0n]]);
});
