import { expect, test } from "vitest";
import { sessionFor } from "../support/sessions.js";

const session = sessionFor();
const ROWS = 5_000_000;

async function rowOf(select: string) {
  return (await session.sql(`SELECT ${select} FROM range(${ROWS})`).collectArrays())[0];
}

test("millions of distinct values are counted", async () => {
  const [exact, estimate] = await rowOf("count(DISTINCT id % 4000000), approx_count_distinct(id, 0.01)");
  expect(exact).toBe(4_000_000n);
  expect(Math.abs(Number(estimate) / ROWS - 1)).toBeLessThan(0.03);
});

test("totals of millions of large words stay exact", async () => {
  const rows = BigInt(ROWS);
  const [total, mean] = await rowOf("sum(4294967295 - id), avg(id)");
  expect([total, mean]).toEqual([4294967295n * rows - (rows * (rows - 1n)) / 2n, (ROWS - 1) / 2]);
});

test("percentiles of millions of values are exact", async () => {
  expect(await rowOf("median(id * 7 % 5000000), percentile_approx(id, 0.25)")).toEqual([2_499_999.5, 1_249_999n]);
});

test("a million groups keep their own rows", async () => {
  const groups = session.sql(
    `SELECT id % 1000000 k, min(id) least, last(id) latest, sum(id) total, var_pop(id) spread FROM range(${ROWS}) GROUP BY id % 1000000`,
  );
  const right = groups.filter("least = k AND latest = k + 4000000 AND total = 5 * k + 10000000 AND spread = 2e12");
  expect(await right.count()).toBe(1_000_000);
});
