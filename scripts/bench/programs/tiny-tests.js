// A hundred five-row tests that each join, group and collect, as a user's suite would. It fails if a thread starts.
import assert from "node:assert/strict";
import process from "node:process";
import { F, Session } from "volley";

process.on("worker", () => assert.fail("A thread was started."));

const session = Session.create();
for (let test = 0; test < 100; test++) {
  const lines = [1, 2, 3, 4, 5].map((n) => [n % 2, n * test]);
  const totals = await session
    .createDataFrame(lines, "customer int, amount int")
    .join(
      session.createDataFrame(
        [
          [0, "even"],
          [1, "odd"],
        ],
        "customer int, kind string",
      ),
      "customer",
    )
    .groupBy("kind")
    .agg(F.sum("amount"))
    .collectArrays();
  assert.deepEqual(totals, [
    ["odd", BigInt(9 * test)],
    ["even", BigInt(6 * test)],
  ]);
}
