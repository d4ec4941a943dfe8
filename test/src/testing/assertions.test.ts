import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { col, StructField, StructType } from "../../../src/index.js";
import { assertColumnEqual, assertDataFrameEqual, assertSchemaEqual } from "../../../src/testing/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const session = sessionFor();
const frame = (schema: string, ...rows: unknown[]) => session.createDataFrame(rows, schema);
const select = (items: string) => session.sql(`SELECT ${items}`);
const outcome = (check: Promise<void>) =>
  check.then(
    () => "same",
    (error) => error.code,
  );

describe("assertDataFrameEqual", () => {
  const [ROWS, SCHEMA] = ["DIFFERENT_ROWS", "DIFFERENT_SCHEMA"];

  test.each([
    ["1D a", "1.000001D a", {}, "same"],
    ["1D a", "1.0001D a", {}, ROWS],
    ["1D a", "1.000001D a", { rtol: 0 }, ROWS],
    ["1D a", "1.5D a", { atol: 0.5, rtol: 0 }, "same"],
    ["0D a", "-0D a", { atol: 0, rtol: 0 }, "same"],
    ["double('NaN') a", "double('NaN') a", {}, "same"],
    ["double('NaN') a", "1D a", {}, ROWS],
    ["1D a", "double('inf') a", {}, ROWS],
    ["double(null) a", "0D a", {}, ROWS],
    ["1.000000 a", "1.000001 a", {}, "same"],
    ["1.000000 a", "1.000001 a", { rtol: 0, atol: 0 }, ROWS],
    ["1.0 a", "1.00 a", {}, SCHEMA],
    ["9007199254740993 a", "9007199254740992 a", {}, ROWS],
    ["timestamp'2024-01-01 00:00:00.000001' a", "timestamp'2024-01-01' a", {}, ROWS],
    ["string(null) a", "'NULL' a", {}, ROWS],
    ["x'00' a", "x'01' a", {}, ROWS],
    ["array(named_struct('x', 1D)) a", "array(named_struct('x', 1.000001D)) a", {}, "same"],
    ["array(1, 2) a", "array(2, 1) a", {}, ROWS],
    ["map(1, 'a', 2, 'b') a", "map(2, 'b', 1, 'a') a", {}, "same"],
    ["map(1, 'a') a", "map(1L, 'a') a", {}, SCHEMA],
    ["1 a, 2 b", "2 b, 1 a", {}, SCHEMA],
    ["1 a, 2 b", "2 b, 1 a", { ignoreColumnOrder: true }, "same"],
    ["1 a, 2 b", "1 b, 2 a", { ignoreColumnOrder: true }, ROWS],
    ["1 a, 2 b", "1 x, 2 y", { ignoreColumnName: true }, "same"],
    ["1 a, 2 b", "2 y, 1 x", { ignoreColumnName: true, ignoreColumnOrder: true }, "same"],
    ["1 a, 2 a", "1 a, 3 a", {}, ROWS],
    ["struct(1 x, 2 y) a", "struct(2 y, 1 x) a", {}, SCHEMA],
    ["struct(1 x, 2 y) a", "struct(2 y, 1 x) a", { ignoreFieldOrder: true }, "same"],
    ["1 a, 1D b, 1.0 c", "'1' a, 1L b, '1.0' c", { ignoreColumnType: true }, "same"],
    ["array(1) a, struct(1 x) b", "'[1]' a, '{1}' b", { ignoreColumnType: true }, "same"],
    ["1 a", "'01' a", { ignoreColumnType: true }, ROWS],
    ["1 a", "if(true, 1, null) a", {}, "same"],
    ["1 a", "if(true, 1, null) a", { ignoreNullable: false }, SCHEMA],
    ["1 a, 2 b", "1 a", { ignoreColumns: ["b"] }, "same"],
    ["1 a", "1 a", { ignoreColumns: ["c"] }, "UNRESOLVED_COLUMN"],
    ["1 a", "2 a", { ignoreColumns: ["a"] }, "CANNOT_BE_EMPTY"],
  ])("%s against %s with %j: %s", async (actual, expected, options, verdict) => {
    expect(await outcome(assertDataFrameEqual(select(actual), select(expected), options))).toBe(verdict);
  });

  test("ignores the order of rows unless asked, and counts duplicates", async () => {
    await assertDataFrameEqual(frame("a int", 1, 2, 2), [2, 1, 2]);
    expect(await outcome(assertDataFrameEqual(frame("a int", 1, 2, 2), [1, 1, 2]))).toBe(ROWS);
    expect(await outcome(assertDataFrameEqual(frame("a int", 1, 2), [2, 1], { checkRowOrder: true }))).toBe(ROWS);
    expect(await outcome(assertDataFrameEqual(frame("a int", 1), []))).toBe(ROWS);
    expect(await outcome(assertDataFrameEqual([], frame("a int", 1)))).toBe(ROWS);
  });

  test("passes just when some order of the rows matches within the tolerance", async () => {
    const fits = (ours: number[][], theirs: number[][]): boolean =>
      ours.length === 0 ||
      theirs.some(
        (row, i) => row.every((x, j) => Math.abs(x - ours[0][j]) <= 1) && fits(ours.slice(1), theirs.toSpliced(i, 1)),
      );
    const rows = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 4, maxLength: 4 });
    const property = fc.asyncProperty(rows, rows, async (ours, theirs) => {
      const check = assertDataFrameEqual(frame("x double, y double", ...ours), theirs, { atol: 1, rtol: 0 });
      expect(await outcome(check)).toBe(fits(ours, theirs) ? "same" : ROWS);
    });
    await fc.assert(property, { numRuns: 200, seed: 1 });
  });

  test("reads rows in the frame's types, without rounding them into a match", async () => {
    const actual = select("1L id, 2.50 price, date'2024-03-07' day, 7 noise");
    await assertDataFrameEqual(actual, [{ day: "2024-03-07", id: 1, price: 2.5 }], { ignoreColumns: ["noise"] });
    await assertDataFrameEqual(actual, [[1n, "2.50", "2024-03-07", 7]]);
    expect(await outcome(assertDataFrameEqual(actual, [[1, "2.504", "2024-03-07", 7]]))).toBe(ROWS);
    await assertDataFrameEqual(await actual.collect(), await actual.collect());
    expect(await outcome(assertDataFrameEqual([{ a: 1 }], [{ a: 2 }]))).toBe(ROWS);
    await assertDataFrameEqual([{ a: 1 }], [{ a: "1" }], { ignoreColumnType: true });
  });

  test("marks the cells that differ and hides the rows that match", async () => {
    const actual = frame("id int, name string", [1, "Ann"], [2, "Bob "], [3, null], [9, "Zed"]);
    const expected = frame("id int, name string", [3, "NULL"], [2, "Bob"], [1, "Ann"]);
    const error = await errorOf(() => assertDataFrameEqual(actual, expected, { includeDiffRows: true }));
    expect(error.message).toMatchInlineSnapshot(`
      "Rows that differ: 3 of 4 (75%). Expected 3, got 4.
      +----------+---+--------+
      |row       |id |name    |
      +----------+---+--------+
      |expected 1|3  |! "NULL"|
      |actual 3  |3  |! NULL  |
      |expected 2|2  |! "Bob" |
      |actual 2  |2  |! "Bob "|
      |surplus 4 |9  |"Zed"   |
      +----------+---+--------+"
    `);
    expect((error as unknown as { data: unknown[] }).data.at(-1)).toEqual([{ id: 9, name: "Zed" }, null]);
    const options = { showOnlyDiff: false, maxErrors: 1 };
    expect((await errorOf(() => assertDataFrameEqual(actual, expected, options))).message).toMatchInlineSnapshot(`
      "Rows that differ: 3 of 4 (75%). Expected 3, got 4.
      +----------+---+--------+
      |row       |id |name    |
      +----------+---+--------+
      |expected 1|3  |! "NULL"|
      |actual 3  |3  |! NULL  |
      |same 1    |1  |"Ann"   |
      +----------+---+--------+
      Differences not shown: 2."
    `);
  });

  test("keeps a difference in sight in a wide frame and a long text", async () => {
    const wide = (end: string) => select(`1 a, 2 b, 3 c, 4 d, 5 e, 6 f, 7 g, 8 h, 9 i, repeat('.', 500) || '${end}' j`);
    const { message } = await errorOf(() => assertDataFrameEqual(wide("ours"), wide("theirs")));
    expect(message).toMatch(/theirs"[^]*ours"[^]*Columns not shown: 2/);
    expect(message.length).toBeLessThan(700);
  });

  test("refuses what is not a frame, and a mistyped option", async () => {
    const one = select("1");
    await expect(assertDataFrameEqual(Promise.resolve(one) as never, one)).rejects.toThrow("`await` missing");
    expect(await outcome(assertDataFrameEqual(one, null as never))).toBe("INVALID_TYPE_DF_EQUALITY_ARG");
    await expect(assertDataFrameEqual(one, one, { checkOrder: true } as never)).rejects.toThrow("checkRowOrder");
    await expect(assertDataFrameEqual(one, one, { rtol: -1 })).rejects.toThrow("rtol");
  });
});

describe("a pasted table as the expected side", () => {
  const actual = sessionFor("inline", { timeZone: "Asia/Tokyo" }).sql(
    "SELECT 1L id, 2.50 `a.b`, 0.1D + 0.2D x, timestamp'2024-03-07 10:00:00' at, array('a', null) tags, null n, x'0F' b",
  );
  const table = `
    +---+----+---+-------------------+---------+----+----+
    | id| a.b|  x|                 at|     tags|   n|   b|
    +---+----+---+-------------------+---------+----+----+
    |  1|2.50|0.3|2024-03-07 10:00:00|[a, NULL]|NULL|[0F]|
    +---+----+---+-------------------+---------+----+----+`;

  test("is read in the frame's types and zone", async () => {
    await expect(assertDataFrameEqual(actual, table)).resolves.toBeUndefined();
    await assertDataFrameEqual(actual, await actual.showString(9, false), { ignoreColumnType: true });
    await assertDataFrameEqual(actual, table.replace("  1|", "...|"), { ignoreColumns: ["id"] });
    await assertDataFrameEqual(actual, table.replace("id", "no"), { ignoreColumnName: true });
    await assertDataFrameEqual(actual.limit(0), await actual.limit(0).showString());
  });

  test.each([
    ["2.50", "2.504", "DIFFERENT_ROWS"],
    ["10:00", "01:00", "DIFFERENT_ROWS"],
    ["[a, NULL]", "[a]", "DIFFERENT_ROWS"],
    ["|NULL|", "|7|", "DIFFERENT_ROWS"],
    ["tags", "tag", "DIFFERENT_SCHEMA"],
  ])("differs with %s as %s", async (from, to, code) => {
    expect(await outcome(assertDataFrameEqual(actual, table.replace(from, to)))).toBe(code);
  });

  test("must be a table of values of those types", async () => {
    await expect(assertDataFrameEqual(actual, table.replace("  1|", "1.5|"))).rejects.toThrow("`id` is not bigint");
    await expect(assertDataFrameEqual(actual, "id int")).rejects.toThrow("no table");
  });
});

describe("assertSchemaEqual", () => {
  test("names each difference by its path", () => {
    const actual = "id int, tags array<struct<k:string,n:decimal(5,2)>>, extra date";
    const expected = "id bigint, tags array<struct<k:string,n:decimal(6,2)>>, name string";
    expect(() => assertSchemaEqual(actual, expected)).toThrowErrorMatchingInlineSnapshot(`
      [VolleyError: The schemas differ:
        id: expected bigint, got int
        tags.element.n: expected decimal(6,2), got decimal(5,2)
        name: missing
        extra: not expected]
    `);
  });

  test("compares nullability and metadata only when asked", () => {
    const noted = StructType([StructField("a", "int", true, { unit: "kg" })]);
    assertSchemaEqual(noted, select("1 a"));
    assertSchemaEqual(noted, "a int", { ignoreNullable: false, ignoreMetadata: true });
    expect(() => assertSchemaEqual(noted, "a int", { ignoreNullable: false })).toThrow("metadata");
    expect(() => assertSchemaEqual(select("array(1) a"), "a array<int> not null", { ignoreNullable: false })).toThrow(
      "a.element: expected nullable, got not null",
    );
    expect(() => assertSchemaEqual(7 as never, "a int")).toThrow("A schema is");
  });
});

describe("assertColumnEqual", () => {
  test("compares row by row, across widths of a type", async () => {
    const numbers = frame("a int, b bigint, c int, s string", [1, 1, 2, "1"], [2, 2, 1, "2"], [null, null, null, null]);
    await assertColumnEqual(numbers, "a", "b");
    await assertColumnEqual(numbers, col("a").plus(0.1), col("b").plus(0.15), { atol: 0.1 });
    await assertColumnEqual(numbers, "a", "s", { ignoreColumnType: true });
    await assertColumnEqual(numbers, col("a").divide(1), "a");
    expect(await outcome(assertColumnEqual(numbers, "a", "c"))).toBe("DIFFERENT_ROWS");
    expect(await outcome(assertColumnEqual(numbers, col("a").divide(2), "a"))).toBe("DIFFERENT_ROWS");
    expect(await outcome(assertColumnEqual(numbers, "a", "s"))).toBe("DIFFERENT_SCHEMA");
    expect(await outcome(assertColumnEqual(numbers, "*", "a"))).toBe("NOT_COLUMN_OR_STR");
  });
});
