import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TUNING } from "../../../src/api/session-options.js";
import { col, type DataFrame, F, Session, Window } from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { ALL_SETTINGS, sessionFor } from "../../support/sessions.js";

/** The first column's values in each partition, once the ids have been checked against those places. */
async function layoutOf(df: DataFrame) {
  const rows = await df
    .select(col(df.columns[0]), F.sparkPartitionId(), F.monotonicallyIncreasingId())
    .collectArrays<[unknown, number, bigint]>();
  const partitions = Array.from({ length: df.getNumPartitions() }, (): unknown[] => []);
  for (const [value, partition, id] of rows) {
    expect(id).toBe(BigInt(partition) * 2n ** 33n + BigInt(partitions[partition].length));
    partitions[partition].push(typeof value === "bigint" ? Number(value) : value);
  }
  expect(rows.map(([, partition]) => partition)).toEqual(rows.map(([, partition]) => partition).sort((a, b) => a - b));
  return partitions;
}

// Users store ids, so a change to any answer here breaks a promise.
describe.each(ALL_SETTINGS)("logical partitions and row order, %s", (setting) => {
  const session = sessionFor(setting, { maxPartitionBytes: 8 });
  const three = session.range(0, 8, 1, 3);
  const numbers = (...values: number[]) => session.createDataFrame(values.map(BigInt), ["id"]);

  test.each<[string, () => DataFrame, unknown[][]]>([
    ["createDataFrame", () => numbers(3, 1, 2), [[3, 1, 2]]],
    [
      "range",
      () => three,
      [
        [0, 1],
        [2, 3, 4],
        [5, 6, 7],
      ],
    ],
    ["filter", () => three.filter("id NOT IN (0, 1, 3)"), [[], [2, 4], [5, 6, 7]]],
    [
      "repartition",
      () => three.filter("id > 0").repartition(3),
      [
        [1, 4, 7],
        [2, 5],
        [3, 6],
      ],
    ],
    ["repartition by key, as in Spark", () => three.repartition(3, "id"), [[3, 6, 7], [0], [1, 2, 4, 5]]],
    ["repartitionByRange", () => numbers(5, 1, 1, 1, 1, 3).repartitionByRange(3, "id"), [[1, 1, 1, 1], [], [3, 5]]],
    [
      "coalesce",
      () => three.coalesce(2),
      [
        [0, 1, 2, 3, 4],
        [5, 6, 7],
      ],
    ],
    [
      "coalesce to more",
      () => three.coalesce(9),
      [
        [0, 1],
        [2, 3, 4],
        [5, 6, 7],
      ],
    ],
    ["dropDuplicates", () => three.selectExpr("id % 3").distinct(), [[0, 1], [2], []]],
    ["sort", () => three.sort(F.expr("id % 2 DESC")), [[1, 3, 5, 7, 0, 2, 4, 6]]],
    [
      "sortWithinPartitions",
      () => three.sortWithinPartitions(F.desc("id")),
      [
        [1, 0],
        [4, 3, 2],
        [7, 6, 5],
      ],
    ],
    ["groupBy", () => three.groupBy(F.expr("(9 - id) % 4")).count(), [[1, 0, 3, 2]]],
    ["limit", () => three.offset(1).limit(5), [[1, 2, 3, 4, 5]]],
    ["join", () => three.join(numbers(6, 1, 9, 6), "id"), [[1], [], [6, 6]]],
    ["right join", () => three.join(numbers(9, 3, 8), "id", "right"), [[], [3], [9, 8]]],
    ["union", () => numbers(9).union(three.coalesce(2)), [[9], [0, 1, 2, 3, 4], [5, 6, 7]]],
    ["explode", () => three.filter("id % 4 = 0").selectExpr("explode(array(id, id + 1))"), [[0, 1], [4, 5], []]],
    [
      "a window",
      () =>
        three.withColumn("n", F.rowNumber().over(Window.partitionBy(F.expr("id % 2")).orderBy(F.desc("id")))).drop("n"),
      [[6, 4, 2, 0, 7, 5, 3, 1]],
    ],
    ["cache", () => three.filter("id > 0").cache(), [[1], [2, 3, 4], [5, 6, 7]]],
  ])("%s", async (_, frame, expected) => {
    expect(await layoutOf(frame())).toEqual(expected);
  });

  test("a CSV record belongs to the partition of its first byte, and a file starts a new one", async () => {
    const folder = join(scratchFolder(), "in");
    mkdirSync(folder);
    writeFileSync(join(folder, "b.csv"), "v\nz\n");
    writeFileSync(join(folder, "a.csv"), 'v\naa\nbb\n"c\nccccccccccccc"\nd\n');
    expect(await layoutOf(await session.read.csv(folder, { header: true }))).toEqual([
      ["aa", "bb"],
      ["c\nccccccccccccc"],
      [],
      ["d"],
      ["z"],
    ]);
  });

  test("a folder keeps its partitions, but for the empty ones", async () => {
    const folder = join(scratchFolder(), "out");
    await three.filter("id NOT IN (2, 3, 4)").write.parquet(folder);
    const other = Session.create();
    expect(await layoutOf(await other.read.parquet(folder))).toEqual([
      [0, 1],
      [5, 6, 7],
    ]);
  });

  test("withRowIndex has no gaps", async () => {
    const indexed = three.filter("id % 2 = 1").withRowIndex("n", { start: 2n ** 53n });
    expect((await indexed.select("n").collectArrays()).flat()).toEqual([0n, 1n, 2n, 3n].map((n) => 2n ** 53n + n));
  });
});

test("a whole job gives the same rows, order and ids with 1, 2 and 4 workers, however it is cut up", async () => {
  const file = join(scratchFolder(), "in.csv");
  const lines = Array.from(
    { length: 6000 },
    (_, i) => `${(i * 7919) % 2500},"line\n${i % 37}",${i % 11 === 0 ? "" : i % 300}`,
  );
  writeFileSync(file, `k,text,fk\n${lines.join("\n")}\n`);
  async function run(options: object) {
    const session = Session.create({ maxPartitionBytes: "20KB", ...options });
    const other = session.range(0, 400, 2).selectExpr("cast(id AS int) fk", "id * 2 AS twice");
    const rows = await (
      await session.read.csv(file, { header: true, inferSchema: true })
    )
      .withColumn("first", F.monotonicallyIncreasingId())
      .repartition(5)
      .dropDuplicates("k")
      .joinNullSafe(other, "fk", "full")
      .withColumn("second", F.monotonicallyIncreasingId())
      .sort(F.desc("text"))
      .withRowIndex()
      .collectArrays();
    await session.stop();
    return rows;
  }
  const expected = await run({});
  expect(expected.length).toBeGreaterThanOrEqual(2500);
  for (const workers of [1, 2, 4]) {
    expect(
      await run({
        workers,
        [TUNING]: { splitBytes: 3000 * workers, taskRows: 900 / workers, chunkRows: 100 * workers },
      }),
    ).toEqual(expected);
  }
});
