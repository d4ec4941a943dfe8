import { expect, test } from "vitest";
import { crashesOnMutations } from "../support/spark-mutations.js";

test("damaged queries are accepted or refused with a VolleyError", async () => {
  const { crashes, accepted } = await crashesOnMutations(2, 100_000);
  expect(crashes).toEqual([]);
  expect(accepted).toBeGreaterThan(3000);
});
