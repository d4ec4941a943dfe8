import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TUNING } from "../../../src/api/session-options.js";
import { col, type DataFrame, F, Session, Window } from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { sessionFor } from "../../support/sessions.js";
import { keyTypes, naiveCompare, rowsOf, schemaOf } from "../../support/tables.js";

type Row = unknown[];

const table = (maxLength?: number) =>
  keyTypes.chain((types) => fc.record({ types: fc.constant(types), rows: rowsOf(types, maxLength) }));
const namesOf = (types: string[]) => types.map((_, i) => `k${i}`);
const sameKeys = (types: string[], a: Row, b: Row) => types.every((type, i) => naiveCompare(type, a[i], b[i]) === 0);

describe.each([
  ["inline", 60],
  ["in tiny chunks", 40],
  ["with forced spilling", 20],
  ["in tiny chunks on the pool", 8],
] as const)("the merge stage agrees with a naive reference, %s", (setting, numRuns) => {
  const session = sessionFor(setting);
  const holds = <T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => Promise<void>) =>
    fc.assert(fc.asyncProperty(arbitrary, check), { seed: 7, numRuns });

  test("sort", () => {
    const orders = fc.array(fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() }), {
      minLength: 3,
      maxLength: 3,
    });
    return holds(
      fc.tuple(table(setting === "inline" ? 400 : 40), orders, fc.nat(12)),
      async ([{ types, rows }, order, top]) => {
        const keys = namesOf(types).map((name, i) =>
          F[`${order[i].descending ? "desc" : "asc"}Nulls${order[i].nullsFirst ? "First" : "Last"}`](name),
        );
        const expected = rows.toSorted((a, b) => {
          const orderOf = (type: string, i: number) =>
            naiveCompare(type, a[i], b[i]) *
            ((a[i] === null || b[i] === null ? !order[i].nullsFirst : order[i].descending) ? -1 : 1);
          return types.map(orderOf).find((each) => each !== 0) ?? 0;
        });
        const sorted = session.createDataFrame(rows, schemaOf(types, "n")).sort(keys);
        expect(await sorted.collectArrays()).toEqual(expected);
        expect(await sorted.limit(top).collectArrays()).toEqual(expected.slice(0, top));
      },
    );
  });

  test("dropDuplicates and groupBy", () =>
    holds(table(), async ({ types, rows }) => {
      const df = session.createDataFrame(rows, schemaOf(types, "n"));
      const firsts = rows.filter((row) => rows.find((other) => sameKeys(types, row, other)) === row);
      expect(await df.dropDuplicates(namesOf(types)).collectArrays()).toEqual(
        // As in Spark, a key of -0.0 comes out as 0.0.
        firsts.map((row) => row.map((value) => (value === 0 ? 0 : value))),
      );
      const groups = firsts.map((first) =>
        rows.filter((row) => sameKeys(types, row, first)).map((row) => BigInt(row.at(-1) as number)),
      );
      const totals = df
        .groupBy(namesOf(types))
        .agg(F.count("*").alias("rows"), F.sum("n").alias("total"))
        .select("rows", "total");
      expect(await totals.collectArrays()).toEqual(
        groups.map((group) => [BigInt(group.length), group.reduce((a, b) => a + b)]),
      );
    }));

  test("window frames", () =>
    holds(fc.tuple(table(), fc.integer({ min: -9, max: 3 }), fc.nat(20)), async ([{ types, rows }, start, size]) => {
      const window = Window.partitionBy(namesOf(types).slice(1)).orderBy("n");
      const df = session.createDataFrame(rows, schemaOf(types, "n"));
      const lists = [window.rowsBetween(start, start + size), window.rangeBetween(start, start + size)].map((frame) =>
        F.collectList("n").over(frame),
      );
      const expected = rows.map((row, n) => {
        const peers = rows
          .filter((other) => sameKeys(types.slice(1), row.slice(1), other.slice(1)))
          .map((other) => other.at(-1) as number);
        const within = (distance: number) => distance >= start && distance <= start + size;
        return [n, peers.filter((_, i) => within(i - peers.indexOf(n))), peers.filter((other) => within(other - n))];
      });
      expect(
        await df
          .select("n", ...lists)
          .sort("n")
          .collectArrays(),
      ).toEqual(expected);
    }));

  const sides = keyTypes.chain((all) => {
    const types = all.slice(0, 2);
    return fc.record({ types: fc.constant(types), left: rowsOf(types, 14), right: rowsOf(types, 14) });
  });

  describe.each(["inner", "left", "right", "full", "semi", "anti"])("%s join", (how) => {
    /** The rows' numbers: each left row with its matches in order, and then the right rows that have none. */
    function naiveJoin(left: Row[], right: Row[], matches: (a: Row, b: Row) => boolean) {
      if (how === "semi" || how === "anti")
        return left.filter((a) => right.some((b) => matches(a, b)) === (how === "semi")).map((a) => [a.at(-1)]);
      const pairs = left.flatMap((a) => {
        const found = right.filter((b) => matches(a, b)).map((b) => [a.at(-1), b.at(-1)]);
        return found.length === 0 && (how === "left" || how === "full") ? [[a.at(-1), null]] : found;
      });
      const unmatched = right.filter((b) => (how === "right" || how === "full") && !left.some((a) => matches(a, b)));
      return [...pairs, ...unmatched.map((b) => [null, b.at(-1)])];
    }

    test("on names, null-safe, with a further condition, and on a condition alone", () =>
      holds(sides, async ({ types, left, right }) => {
        const [a, b] = [
          session.createDataFrame(left, schemaOf(types, "l")),
          session.createDataFrame(right, schemaOf(types, "r")),
        ];
        const check = async (joined: DataFrame, matches: (a: Row, b: Row) => boolean) =>
          expect(await joined.select(joined.columns.filter((name) => !name.startsWith("k"))).collectArrays()).toEqual(
            naiveJoin(left, right, matches),
          );
        const equal = (x: Row, y: Row) => sameKeys(types, x, y) && !x.includes(null);
        const earlier = (x: Row, y: Row) => (x.at(-1) as number) < (y.at(-1) as number);
        await check(a.join(b, namesOf(types), how), equal);
        await check(a.joinNullSafe(b, namesOf(types), how), (x, y) => sameKeys(types, x, y));
        const conditions = [...namesOf(types).map((name) => b.col(name).eq(a.col(name))), col("l").lt(col("r"))];
        await check(a.join(b, conditions, how), (x, y) => equal(x, y) && earlier(x, y));
        await check(
          a.join(b, a.col("k0").gt(b.col("k0")), how),
          (x, y) => y[0] !== null && naiveCompare(types[0], x[0], y[0]) > 0,
        );
        if (how === "inner") await check(a.join(b, null, "cross"), () => true);
      }));
  });
});

describe("a key of small integers or few strings, which skips the hash table", () => {
  const ROWS = 30_000;
  const session = Session.create({ [TUNING]: { chunkRows: 5000 } });

  test.each([
    "cast(nullif(id * 7919 % 1000, 3) - 500 AS int)",
    "cast(id div 7 * 90 AS int)",
    "cast(if(id < 10000, -2147483648 + id % 9, 2147483647 - id % 9) AS int)",
    "nullif(concat('k', id * 31 % 700), 'k5')",
    "cast(if(id < 5000, NULL, id % 3) AS int)",
  ])("%s is grouped as any other, in order of first row", async (key) => {
    const file = join(scratchFolder(), "keys.parquet");
    const rows = session.range(0, ROWS, 1, 3).selectExpr(`${key} AS k`, "id / 8 AS v");
    await rows.write.parquet(file);
    const expected = new Map<unknown, number>();
    for (const [k, v] of await rows.collectArrays<[unknown, number]>()) expected.set(k, (expected.get(k) ?? 0) + v);
    expect(await (await session.read.parquet(file)).groupBy("k").sum("v").collectArrays()).toEqual([...expected]);
  });
});
