import { describe, expect, test, vi } from "vitest";
import { col, type DataFrame, expr, F, IntegerType, when } from "../../../src/index.js";
import { ALL_SETTINGS, sessionFor } from "../../support/sessions.js";

const PEOPLE = [
  ["Ravi", "28", "1", "2002"],
  ["Abdul", "23", "5", "81"],
  ["John", "12", "12", "6"],
  ["Rosy", "7", "8", "63"],
  ["Abdul", "23", "5", "81"],
];

const FOUR_DIGIT_YEAR = `
  case when year < 21 then year + 2000
  when year < 100 then year + 1900
  else year
  end`;

/** A column's type, and its values in the order of `PEOPLE`, which three partitions in turn have changed. */
async function columnOf(df: DataFrame, name: string) {
  const values = (await df.select(name).collectArrays()).flat();
  return [Object.fromEntries(df.dtypes)[name], [0, 2, 4, 1, 3].map((row) => values[row])];
}

describe.each(ALL_SETTINGS)("from text to dates of birth, %s", (setting) => {
  const raw = sessionFor(setting).createDataFrame(PEOPLE).toDF("name", "day", "month", "year");
  const withIds = raw.repartition(3).withColumn("id", F.monotonicallyIncreasingId());
  const typed = ["day", "month", "year"].reduce(
    (df, name) => df.withColumn(name, col(name).cast(IntegerType())),
    withIds,
  );
  const year = col("year");
  const fixed = typed.withColumn(
    "year",
    when(year.lt(21), year.plus(2000)).when(year.lt(100), year.plus(1900)).otherwise(year),
  );
  const born = fixed
    .withColumn("dob", F.toDate(expr("concat(day,'/',month,'/',year)"), "d/M/y"))
    .drop("day", "month", "year");
  const YEARS = ["int", [2002, 1981, 2006, 1963, 1981]];
  const DATES = ["date", ["2002-01-28", "1981-05-23", "2006-12-12", "1963-08-07", "1981-05-23"]];

  test("the schema prints as a tree", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    raw.printSchema();
    const lines = ["name", "day", "month", "year"].map((name) => ` |-- ${name}: string (nullable = true)\n`);
    expect(log.mock.calls).toEqual([[`root\n${lines.join("")}`]]);
    log.mockRestore();
  });

  test("ids are the partition times 2^33 plus the row", async () => {
    expect(withIds.schema.treeString()).toContain("id: long (nullable = false)");
    expect((await withIds.select("id").collectArrays()).flat()).toEqual([
      0n,
      1n,
      8589934592n,
      8589934593n,
      17179869184n,
    ]);
  });

  test("arithmetic on a string gives a double, and CASE makes that a string again", async () => {
    const df = withIds.withColumn("year", expr(FOUR_DIGIT_YEAR));
    expect(await columnOf(df, "year")).toEqual(["string", ["2002", "1981.0", "2006.0", "1963.0", "1981.0"]]);
  });

  test("casting the operands leaves a string with no fraction", async () => {
    const df = withIds.withColumn("year", expr(FOUR_DIGIT_YEAR.replaceAll("then year", "then cast(year as int)")));
    expect(await columnOf(df, "year")).toEqual(["string", ["2002", "1981", "2006", "1963", "1981"]]);
  });

  test("casting the result gives an int", async () => {
    expect(await columnOf(withIds.withColumn("year", expr(FOUR_DIGIT_YEAR).cast(IntegerType())), "year")).toEqual(
      YEARS,
    );
  });

  test("casting the columns first gives an int, by SQL or by when()", async () => {
    expect(await columnOf(typed.withColumn("year", expr(FOUR_DIGIT_YEAR)), "year")).toEqual(YEARS);
    expect(await columnOf(fixed, "year")).toEqual(YEARS);
  });

  test("to_date works in SQL and as a function", async () => {
    const inSql = fixed.withColumn("dob", expr("to_date(concat(day,'/',month,'/',year), 'd/M/y')"));
    expect(await columnOf(inSql, "dob")).toEqual(DATES);
    expect(await columnOf(born, "dob")).toEqual(DATES);
    expect(born.columns).toEqual(["name", "id", "dob"]);
  });

  test("duplicates go, and the sort descends", async () => {
    const unique = born.dropDuplicates(["name", "dob"]);
    expect(await unique.count()).toBe(4);
    expect(await unique.sort(expr("dob desc")).showString()).toBe(`\
+-----+-----------+----------+
| name|         id|       dob|
+-----+-----------+----------+
| John|17179869184|2006-12-12|
| Ravi|          0|2002-01-28|
|Abdul| 8589934592|1981-05-23|
| Rosy|          1|1963-08-07|
+-----+-----------+----------+
`);
  });
});
