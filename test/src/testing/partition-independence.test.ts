import { expect, test } from "vitest";
import { col, type DataFrame, F, Window } from "../../../src/index.js";
import { assertPartitionIndependent } from "../../../src/testing/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const session = sessionFor();
const orders = session.sql("SELECT * FROM VALUES (1, 'a', 0.1D), (2, 'a', 0.2D), (3, 'b', 0.3D) AS t(id, shop, price)");
const shops = session.sql("SELECT * FROM VALUES ('a', 'Oslo'), ('a', 'Rome'), ('b', 'Bern') AS t(shop, city)");

test.each<[string, (frame: DataFrame) => DataFrame]>([
  ["a sum of doubles", (frame) => frame.agg(F.sum("price"))],
  ["a window with a full order", (frame) => frame.withColumn("n", F.rowNumber().over(Window.orderBy("id")))],
  ["a sorted list", (frame) => frame.groupBy("shop").agg(F.sortArray(F.collectList("id")))],
  ["a limit after a full sort", (frame) => frame.sort("id").limit(1)],
  ["qualified names", (frame) => frame.select("t.id")],
])("passes %s", async (_, transformation) => {
  await expect(assertPartitionIndependent(orders, transformation)).resolves.toBeUndefined();
});

test.each<[string, (frame: DataFrame) => DataFrame, string]>([
  ["generated ids", (frame) => frame.withColumn("n", F.monotonicallyIncreasingId()), "split into 2 partitions"],
  ["dropDuplicates of a subset", (frame) => frame.dropDuplicates("shop"), "reversed"],
  ["first", (frame) => frame.agg(F.first("id")), "reversed"],
  ["a tie in a window", (frame) => frame.withColumn("n", F.rowNumber().over(Window.orderBy("shop"))), "reversed"],
  ["a limit", (frame) => frame.limit(1), "reversed"],
  ["unseeded random numbers", (frame) => frame.select(F.rand().alias("x")), "from run to run"],
])("finds %s", async (_, transformation, circumstance) => {
  const error = await errorOf(() => assertPartitionIndependent(orders, transformation));
  expect(error.code).toBe("PARTITION_DEPENDENT");
  expect(error.message).toContain(circumstance);
});

test("names the input that matters", async () => {
  const check = assertPartitionIndependent([orders, shops], async (a, b) => a.join(b.dropDuplicates("shop"), "shop"));
  await expect(check).rejects.toThrow("the rows of input 2 are reversed");
});

test("takes the options of a comparison", async () => {
  const numbered = (frame: DataFrame) => frame.withColumn("n", F.monotonicallyIncreasingId());
  await assertPartitionIndependent(orders, numbered, { ignoreColumns: ["n"] });
  const sorted = assertPartitionIndependent(orders, (frame) => frame.sort("shop"), { checkRowOrder: true });
  await expect(sorted).rejects.toThrow("reversed");
});

test("refuses a check that could not fail, and passes on the transformation's own errors", async () => {
  const codeOf = async (...args: Parameters<typeof assertPartitionIndependent>) =>
    (await errorOf(() => assertPartitionIndependent(...args))).code;
  expect(await codeOf(orders.limit(1), (frame) => frame)).toBe("TOO_FEW_ROWS");
  expect(await codeOf(orders, () => orders.limit(1))).toBe("INPUT_NOT_USED");
  expect(await codeOf(orders, (frame) => frame.select(col("nope")))).toMatch(/^UNRESOLVED_COLUMN/);
});
