import { expect, test } from "vitest";
import { F, Window } from "../../../src/index.js";
import { sessionFor } from "../../support/sessions.js";

const session = sessionFor();

test.each([
  [Window.orderBy("id").rowsBetween(-1, 2), "id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND 2 FOLLOWING", [7, 7, 6]],
  [
    Window.orderBy("m").rangeBetween(-3, -1),
    "m ASC NULLS FIRST RANGE BETWEEN -3 FOLLOWING AND -1 FOLLOWING",
    [null, 1, 3],
  ],
  [
    Window.orderBy(F.desc("id")).rangeBetween(-1, 0),
    "id DESC NULLS LAST RANGE BETWEEN -1 FOLLOWING AND CURRENT ROW",
    [3, 2, 4],
  ],
])("a preceding bound has PySpark's name (%#)", async (window, name, sums) => {
  const rows = session.sql("SELECT * FROM VALUES (1, 1.5), (2, 2.5), (4, 4.5) AS t(id, m)");
  const summed = rows.select("id", F.sum("id").over(window)).sort("id");
  expect(summed.columns[1]).toBe(`sum(id) OVER (ORDER BY ${name})`);
  expect((await summed.collectArrays()).map(([, sum]) => sum && Number(sum))).toEqual(sums);
});
