import { describe, expect, test } from "vitest";
import * as V from "../../../src/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const { col, F } = V;

describe.each([
  ["inline", sessionFor()],
  ["in tiny chunks", sessionFor("in tiny chunks")],
  ["in ANSI mode", sessionFor("inline", { ansi: true })],
])("column helpers, %s", (_, session) => {
  /** Each row is the inputs and then the expected value. */
  async function check(schema: string, column: V.Column, rows: unknown[][]) {
    const df = session.createDataFrame(
      rows.map((row) => row.slice(0, -1)),
      schema,
    );
    expect(await V.columnToList(df, column)).toEqual(rows.map((row) => row.at(-1)));
  }
  const checkText = (helper: (name: string) => V.Column, ...rows: unknown[][]) => check("s string", helper("s"), rows);

  test("whitespace and punctuation", async () => {
    await checkText(V.singleSpace, ["this has   some", "this has some"], ["  a \t\t b ", "a \t\t b"], [null, null]);
    await checkText(
      V.removeAllWhitespace,
      ["this has some", "thishassome"],
      ["\ta\n\u00a0b", "a\u00a0b"],
      [null, null],
    );
    await checkText(V.antiTrim, [" this has some ", " thishassome "], ["  a, b c\t", "  a,bc\t"], ["   ", "   "]);
    await checkText(V.removeNonWordCharacters, ["si%$#@!#$!@#mpsons", "simpsons"], ["é_1 b!", "_1 b"]);
  });

  test("multiEquals is never null", async () => {
    const rows = [
      ["cat", "cat", true],
      ["cat", "dog", false],
      ["cat", null, false],
    ];
    await check("a string, b string", V.multiEquals("cat")(col("a"), "b"), rows);
    await check("a string", V.multiEquals(null)("a"), [
      [null, true],
      ["x", false],
    ]);
    await check("a string", V.multiEquals("x")(), [[null, true]]);
  });

  test("approxEqual is strict", async () => {
    const doubles = [
      [1.2, 1.3, true],
      [2.5, 2.3, false],
      [3.1, 3.0, true],
      [4.0, 3.9, true],
      [5.5, 5.6, true],
    ];
    await check("a double, b double", V.approxEqual(col("a"), col("b"), 0.2), doubles);
    await check("a int, b int", V.approxEqual("a", "b", 5), [
      [44, 41, true],
      [20, 25, false],
      [1, null, null],
    ]);
  });

  test("arrayChoice picks from each array, or from a column of anything else", async () => {
    const picks = await V.columnToList(session.range(200).select(F.array(1, 2, 3).alias("a")), V.arrayChoice("a", 1));
    expect([picks.length, new Set(picks)]).toEqual([200, new Set([1, 2, 3])]);
    await check("a array<int>", V.arrayChoice("a"), [
      [[], null],
      [null, null],
      [[7], 7],
    ]);

    const df = session.createDataFrame([[1], [2], [null], [3]], ["values"]);
    const seen = new Set();
    for (let seed = 0; seed < 20; seed++) seen.add(String(await V.columnToList(df, V.arrayChoice("values", { seed }))));
    expect(seen).toEqual(new Set(["1", "2", "3"]));
    expect(df.select(V.arrayChoice(col("values"))).columns).toEqual(["array_choice()"]);
    expect(await df.groupBy("values").agg(V.arrayChoice("values").alias("x")).first()).toEqual({ values: 1, x: 1 });
  });

  test("regexpExtractAll takes a text or a column", async () => {
    const text = "this is a example text message for testing application";
    const words = ["a", "example", "message", "application"];
    expect(V.regexpExtractAll(text, "\\b\\w*a\\w*\\b")).toEqual(words);
    expect(V.regexpExtractAll("3KG 12kg", /(\d+)kg/gi)).toEqual(["3", "12"]);
    await check("s string", V.regexpExtractAll(col("s"), /\b\w*a\w*\b/), [
      [text, words],
      ["", []],
      [null, null],
    ]);
    await check("s string", V.regexpExtractAll(col("s"), "(\\d+) "), [["200 - 300 PA.", ["200", "300"]]]);
  });

  test("weeks", async () => {
    const days = ["2023-03-05", "2023-03-06", "2023-03-07", "2023-03-08"];
    await check(
      "d string",
      V.weekStartDate("d", "Sun"),
      days.map((day) => [day, "2023-03-05"]),
    );
    await check(
      "d date",
      V.weekEndDate("d", "Sun"),
      days.map((day, i) => [day, i ? "2023-03-12" : day]),
    );
    await check("d date", V.weekEndDate("d"), [
      ["2023-03-05", "2023-03-11"],
      ["2020-07-25", "2020-07-25"],
      [null, null],
    ]);
    await check("d timestamp", V.weekStartDate("d", { weekStartDay: "mon" }), [
      [new Date("2020-01-02T23:00Z"), "2019-12-30"],
    ]);
    expect(() => V.weekEndDate("d", "Friday" as never)).toThrow(/one of Mon, .*Sun, not "Friday"/);
  });

  test("businessDaysBetween agrees with counting day by day", async () => {
    const day = (i: number) => new Date(Date.UTC(1969, 11, 22 + i));
    const rows = Array.from({ length: 17 * 17 }, (_, n) => {
      const [a, b] = [n % 17, Math.floor(n / 17)];
      const between = Array.from({ length: Math.abs(a - b) + 1 }, (_, i) => day(Math.min(a, b) + i));
      const count = between.filter((date) => date.getUTCDay() % 6 !== 0).length;
      return [day(a), day(b), count === 0 ? null : count - 1];
    });
    await check("a timestamp, b timestamp", V.businessDaysBetween("a", "b"), [
      ...rows,
      [null, day(0), null],
      [day(0), null, null],
    ]);
    await check("a date, b date", V.businessDaysBetween("a", "b"), [["2020-12-23", "2019-01-05", 512]]);
  });

  test("uuid5", async () => {
    await checkText(
      V.uuid5,
      ["lorem", "35482fda-c10a-5076-8da2-dc7bf22d6be4"],
      ["ipsum", "51b79c1d-d06c-5b30-a5c6-1fadcd3b2103"],
      [null, null],
    );
    const namespace = "818c2c9a-65eb-5521-a365-70856ee98b01";
    await check("s string", V.uuid5("s", { namespace }), [["cat", "c04e5a9e-8088-5d64-8b81-26e74ede56f8"]]);
    await check("s string", V.uuid5("s", { namespace, extraString: "domesticated" }), [
      ["cat", "d433fd86-8cc9-50b0-a53e-a285f6873c18"],
    ]);
    expect(() => V.uuid5("s", { namespace: "dns" })).toThrow(/must be a UUID/);
    expect(() => V.uuid5("s", { salt: "x" } as never)).toThrow(/`salt` is not an option of uuid5/);
  });

  test("truth and blanks, as functions and as methods", async () => {
    const flags = (...results: unknown[]) => [true, false, null].map((value, i) => [value, results[i]]);
    await check("b boolean", V.isFalsy("b"), flags(false, true, true));
    await check("b boolean", col("b").isTruthy(), flags(true, false, false));
    await check("b boolean", V.isTrue("b"), flags(true, false, null));
    await check("b boolean", V.isFalse("b"), flags(false, true, null));
    await check("n int", V.isTruthy("n"), [
      [0, true],
      [null, false],
    ]);
    await checkText(V.isFalsy, ["false", false], ["", false]);
    await checkText(V.isNullOrBlank, [null, true], ["", true], [" \t\n", true], [" a", false], ["\u2028", false]);
    await check("n double", V.isNull("n"), [
      [NaN, false],
      [null, true],
    ]);
  });

  test("isNotIn", async () => {
    await check("s string", V.isNotIn("s", ["dancing", "x"]), [
      ["surfing", true],
      ["dancing", false],
      [null, null],
    ]);
    await check("s string", col("s").isNotIn("a", null), [
      ["a", false],
      ["b", null],
    ]);
    expect((await errorOf(() => V.isNotIn("s", undefined as never))).code).toBe("NOT_LIST");
  });

  test("nullBetween", () =>
    check("lower int, upper int, age int", V.nullBetween("age", col("lower"), col("upper")), [
      [17, null, 94, true],
      [null, 10, 5, true],
      [10, 15, 15, true],
      [17, null, 10, false],
      [null, 10, 88, false],
      [10, 15, 16, false],
      [10, 15, 9, false],
      [null, null, 11, false],
      [3, 5, null, false],
      [null, null, null, false],
    ]));

  test("divOrElse", () =>
    check("a int, b int", V.divOrElse("a", "b", -1), [
      [3, 2, 1.5],
      [3, 0, -1],
      [null, 0, -1],
      [3, null, null],
    ]));

  test.each([
    ["randRange", V.randRange(2, 8, { seed: 1 }), 5, 3],
    ["randn", V.randn(10, 4, { seed: 1 }), 10, 4],
    ["randLaplace", V.randLaplace(-3, 2, { seed: 1 }), -3, 8],
  ])("%s has its distribution's mean and variance", async (_, draw, mean, variance) => {
    const [[m, v]] = await session
      .range(3000)
      .select(draw.alias("x"))
      .agg(F.avg("x"), F.variance("x"))
      .collectArrays<number[]>();
    expect(Math.abs(m - mean)).toBeLessThan(0.2);
    expect(Math.abs(v / variance - 1)).toBeLessThan(0.15);
  });
});
