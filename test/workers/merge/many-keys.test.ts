import { describe, expect, test } from "vitest";
import { TUNING } from "../../../src/api/session-options.js";
import { col, F } from "../../../src/index.js";
import { sessionFor } from "../../support/sessions.js";

const upTo = (length: number) => Array.from({ length }, (_, i) => i);

describe("groups that partial aggregation cannot reduce", () => {
  // Keys are nearly all new at first, so the later rows are handed on as they are, and repeat both kinds of key.
  const rows = upTo(3000).map((i) => [i % 7 === 0 ? null : `key ${(i * 613) % 1100}`, i % 5 === 0 ? null : i]);
  const expected = [...new Set(rows.map(([key]) => key))].map((key) => {
    const all = rows.filter((row) => row[0] === key);
    const values = all.flatMap(([, n]) => (n === null ? [] : [n as number]));
    const sum = values.length === 0 ? null : BigInt(values.reduce((a, b) => a + b));
    return [key, BigInt(all.length), sum, all[0][1], values];
  });

  describe.each([
    ["are put in order by place", {}, false],
    ["are sorted if those of one chunk exceed a task", { memory: 1 }, true],
  ])("%s", (_, options, sorts) => {
    const stages = new Set<string>();
    const session = sessionFor("inline", {
      ...options,
      onProgress: ({ stage }) => void stages.add(stage),
      [TUNING]: { chunkRows: 200, taskRows: 1000, leastTaskBytes: 4000 },
    });

    test("with each group's rows in order", async () => {
      const totals = session
        .createDataFrame(rows, "k string, n int")
        .groupBy("k")
        .agg(F.count("*"), F.sum("n"), F.first("n"), F.collectList("n"));
      expect(await totals.collectArrays()).toEqual(expected);
      expect([...stages].some((stage) => stage.startsWith("sort"))).toBe(sorts);
    });
  });
});

describe("a join table", () => {
  const session = sessionFor();

  test.each([
    ["short", col("id")],
    ["long", F.concat(F.lit("a prefix that no record has room for "), col("id"))],
  ])("tells apart so many %s keys that their hashes collide", async (_, key) => {
    const side = (start: number, name: string) =>
      session.range(start, start + 300_000).select(key.alias("key"), col("id").alias(name));
    const joined = side(0, "left").join(side(200_000, "right"), "key");
    const totals = joined.agg(F.count("*"), F.countIf(col("left").eq(col("right"))));
    expect(await totals.collectArrays()).toEqual([[100_000n, 100_000n]]);
  });

  describe("with more matches for one row than a chunk holds", () => {
    const small = sessionFor("inline", { [TUNING]: { chunkRows: 16 } });

    test("gives them all, in the right side's order", async () => {
      const [left, right] = [[2, 9, 0, 2], upTo(150).map((i) => [i % 3, i])] as const;
      const joined = small
        .createDataFrame(
          left.map((k) => [k]),
          "k int",
        )
        .join(small.createDataFrame(right, "k int, n int"), "k", "left");
      const expected = left.flatMap((k) => (k === 9 ? [[k, null]] : right.filter((row) => row[0] === k)));
      expect(await joined.collectArrays()).toEqual(expected);
    });
  });
});
