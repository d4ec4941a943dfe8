import { expect, test } from "vitest";
import * as V from "../../../src/index.js";
import { sessionFor } from "../../support/sessions.js";

const { col, cs, filterNull } = V;
const session = sessionFor("in tiny chunks");
const df = session.createDataFrame(
  [
    [1, "x", "y", "z"],
    [2, null, "y", "z"],
    [3, "x", " \t", "N/A"],
    [4, "", null, " "],
    [5, "N/A", "xy", "Z"],
  ],
  "id int, A string, B string, C string",
);
const ids = (frame: V.DataFrame) => V.columnToList(frame, "id");

test("filterNull keeps what the spelled-out filters keep", async () => {
  const [a, b, c] = ["A", "B", "C"].map((name) => col(name).isNull().or(col(name).rlike("^\\s*$")));
  const cases = [
    [filterNull(df, "A"), a, [2, 4]],
    [filterNull(df, "A", "B", "C"), a.or(b).or(c), [2, 3, 4]],
    [filterNull(df), a.or(b).or(c), [2, 3, 4]],
    [filterNull(df, "A", col("B"), "C", { strict: true }), a.and(b).and(c), [4]],
    [df.transform(filterNull, ["A", "B", "C"], { invert: true }), a.or(b).or(c).not(), [1, 5]],
    [filterNull(df, cs.string(), { strict: true, invert: true }), a.and(b).and(c).not(), [1, 2, 3, 5]],
  ] as const;
  for (const [filtered, condition, expected] of cases)
    expect([await ids(filtered), await ids(df.filter(condition))]).toEqual([expected, expected]);
});

test("filterNull takes more spellings of null, odd names, nested types and thousands of columns", async () => {
  expect(await ids(filterNull(df, { nullValues: ["N/A"], invert: true }))).toEqual([1]);
  expect(
    await filterNull(
      session.createDataFrame(
        [
          ["x", [1]],
          ["y", null],
        ],
        "`a.b` string, l array<int>",
      ),
    ).count(),
  ).toBe(1);
  const many = session.createDataFrame([Array.from({ length: 1000 }, (_, i) => (i < 999 ? "x" : " "))]);
  expect(await filterNull(many).count()).toBe(1);
  expect(await ids(filterNull(df, cs.date()))).toEqual([]);
  expect(await filterNull(df.crossJoin(df), { invert: true }).count()).toBe(4);
  expect(() => filterNull(df, { inverted: true } as never)).toThrow(/Did you mean `invert`/);
});

test("the rest of the family", async () => {
  expect(await ids(V.filterRegex(df, "C", /^z$/i))).toEqual([1, 2, 5]);
  expect(await ids(V.filterSubstring(df, ["A", "B"], "x"))).toEqual([1, 3, 5]);
  expect(await ids(V.filterElements(df, ["A", "B"], ["x", "y"], { strict: true }))).toEqual([1]);
  expect(await ids(V.filterRange(df, cs.numeric(), [2, 4], { invert: true }))).toEqual([1, 5]);
  expect(await ids(V.filterCustom(df, [], (column) => column.isNull()))).toEqual([2, 4]);
  expect(await ids(df.filter(V.constructQuery(["A", "C"], (column) => column.eq("N/A"))))).toEqual([3, 5]);
  expect(() => V.filterRange(df, "id", [4, 2])).toThrow(/lower bound, 4, is above/);
});
