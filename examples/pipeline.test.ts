// A pipeline and its tests. Run them with `npx vitest run examples/pipeline.test.ts`.
import { expect, test } from "vitest";
import { col, type DataFrame, F, Session } from "volley";
import { assertPartitionIndependent, matchers, showOutputToDf } from "volley/testing";

expect.extend(matchers);

function revenueByCountry(orders: DataFrame, customers: DataFrame): DataFrame {
  return orders
    .filter(col("quantity").gt(0))
    .join(customers, "customer", "left")
    .na.fill({ country: "unknown" })
    .groupBy("country")
    .agg(F.sum(col("quantity").multiply(col("price"))).alias("revenue"));
}

const session = Session.create();

const orders = showOutputToDf(
  `
  +--------+--------+-----+
  |customer|quantity|price|
  +--------+--------+-----+
  |     ann|       3|  0.1|
  |     bob|       1|  4.5|
  |     bob|      -1|  4.5|
  |      cy|       2|  1.0|
  |    NULL|       5|  2.0|
  +--------+--------+-----+`,
  session,
  { schema: "quantity int, price double" },
);

const customers = session.createDataFrame([
  { customer: "ann", country: "Norway" },
  { customer: "bob", country: "Spain" },
  { customer: "cy", country: "Spain" },
]);

test("adds up each country's sales, without the returns", async () => {
  await expect(revenueByCountry(orders, customers)).toEqualDataFrame(`
    +-------+-------+
    |country|revenue|
    +-------+-------+
    |  Spain|    6.5|
    | Norway|    0.3|
    |unknown|   10.0|
    +-------+-------+`);
});

test("keeps the revenue when no customer is known", async () => {
  await expect(revenueByCountry(orders, customers.limit(0))).toEqualDataFrame([{ country: "unknown", revenue: 16.8 }]);
});

test("has the columns that the report reads", () => {
  expect(revenueByCountry(orders, customers)).toHaveSchema("country string, revenue double");
});

test("gives the same answer however a cluster splits the rows", async () => {
  await assertPartitionIndependent([orders, customers], revenueByCountry);
});
