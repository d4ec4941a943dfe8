import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { col, F, type Warning } from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { ALL_SETTINGS, errorOf, sessionFor } from "../../support/sessions.js";

describe.each(ALL_SETTINGS)("inputs that have broken other engines, %s", (setting) => {
  const warnings: Warning[] = [];
  const session = sessionFor(setting, { onWarning: (warning) => warnings.push(warning) });
  const strict = sessionFor(setting, { ansi: true });
  const column = (values: unknown[], name: string) =>
    session.createDataFrame(
      values.map((value) => [value]),
      [name],
    );

  test("joining back on an id finds each row itself", async () => {
    const rows = setting.includes("tiny") ? 100 : 1000;
    const withIds = session
      .range(rows)
      .toDF("n")
      .repartition(4)
      .distinct()
      .withColumn("id", F.monotonicallyIncreasingId());
    const derived = withIds.select("id", col("n").plus(0).alias("again"));
    const joined = await withIds.join(derived, "id").collect();
    expect(joined).toHaveLength(rows);
    expect(joined.filter(({ n, again }) => n !== again)).toEqual([]);
  });

  test("two id columns agree, and a later filter does not renumber", async () => {
    const letters = column(["p", "q", "r"], "v");
    const df = letters
      .union(letters)
      .withColumn("i", F.monotonicallyIncreasingId())
      .withColumn("j", F.monotonicallyIncreasingId());
    expect(await df.filter("v = 'r'").select("i", "j").collectArrays()).toEqual([
      [2n, 2n],
      [8589934594n, 8589934594n],
    ]);
  });

  test("dedup after a sort keeps the first in that order", async () => {
    const df = session
      .createDataFrame(
        [
          ["k", 1],
          ["k", 3],
          ["k", 2],
        ],
        ["key", "value"],
      )
      .repartition(3);
    expect(await df.sort(F.desc("value")).dropDuplicates("key").collectArrays()).toEqual([["k", 3]]);
  });

  test("null, the empty string and 'null' are three keys", async () => {
    const [left, right] = [column([null, "", "null"], "k"), column([null, null, ""], "k")];
    expect(await left.join(right, "k").collectArrays()).toEqual([[""]]);
    expect(await left.joinNullSafe(right, "k").collectArrays()).toEqual([[null], [null], [""]]);
  });

  test("nulls sort first, and last when descending", async () => {
    const df = column([5, null, 2], "n");
    expect((await df.sort("n").collectArrays()).flat()).toEqual([null, 2, 5]);
    expect((await df.sort("n", { ascending: false }).collectArrays()).flat()).toEqual([5, 2, null]);
  });

  test("ids beyond 2^53 stay exact", async () => {
    const df = column([7n, 9007199254740992n, 9007199254740993n], "id");
    for (const id of [7, 7n, 9007199254740993n])
      expect(await df.filter(col("id").eq(id)).collect()).toEqual([{ id: BigInt(id) }]);
    const file = join(scratchFolder(), "ids.csv");
    await df.write.csv(file);
    expect(readFileSync(file, "utf8")).toBe("7\n9007199254740992\n9007199254740993\n");
    expect((await df.select(F.toJson(F.struct("id"))).collectArrays()).at(-1)).toEqual(['{"id":9007199254740993}']);
  });

  test("null is not 0", async () => {
    const df = column([8, null, 0, 4], "n");
    expect(await df.agg(F.count("n"), F.avg("n")).collectArrays()).toEqual([[3n, 4]]);
    expect(await df.groupBy("n").count().collectArrays()).toEqual([
      [8, 1n],
      [null, 1n],
      [0, 1n],
      [4, 1n],
    ]);
  });

  test("31 April is null and reported, or an error, and never 1 May", async () => {
    const parse = F.toDate("d", "yyyy-MM-dd");
    const rows = [["2023-04-30"], ["2023-04-31"], ["2023-04-31"], ["x"]];
    expect((await session.createDataFrame(rows, ["d"]).select(parse).collectArrays()).flat()).toEqual([
      "2023-04-30",
      null,
      null,
      null,
    ]);
    expect(warnings).toMatchObject([
      { count: 3, example: "'2023-04-31'", message: expect.stringContaining("to_date(d, yyyy-MM-dd)") },
    ]);
    const error = await errorOf(() => strict.createDataFrame(rows, ["d"]).select(parse).collect());
    expect(error).toMatchObject({
      name: "VolleyError",
      code: "CANNOT_PARSE_TIMESTAMP",
      message: expect.stringContaining("2023-04-31"),
    });
  });
});
