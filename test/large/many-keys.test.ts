import { expect, test } from "vitest";
import { sessionFor } from "../support/sessions.js";

// More than a JavaScript Map or Set can hold.
const ROWS = 17_000_000;
const session = sessionFor("on the pool");

test("dedup keeps 17 million distinct integers of one partition", async () => {
  expect(await session.range(ROWS).distinct().count()).toBe(ROWS);
});

test("a join of two large sides pairs each of 17 million keys with itself", async () => {
  const joined = session.range(ROWS).join(session.range(ROWS - 1, -1, -1).selectExpr("id", "id + 1 AS next"), "id");
  expect(await joined.selectExpr("count(*)", "count_if(next = id + 1)").collectArrays()).toEqual([
    [BigInt(ROWS), BigInt(ROWS)],
  ]);
});
