import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, onTestFinished, test } from "vitest";
import { checkerOf } from "../../scripts/bench/check.js";
import { scratchFolder } from "../support/files.js";

const rows = (values: string) => `from (values ${values}) t(k, v, id)`;
const FIRST = "(2, 'a', 0), (1, 'b', 1)";

test("the benchmark refuses each kind of wrong output", async () => {
  const duckdb = await (await DuckDBInstance.create()).connect();
  onTestFinished(() => duckdb.closeSync());
  const check = await checkerOf(duckdb, {
    name: "job",
    inputs: [],
    volley: [],
    duckdb: rows(FIRST),
    id: "id",
    order: [["k", "desc"]],
    choice: { keys: "k", firstRows: rows(FIRST), allRows: rows(`${FIRST}, (1, 'c', 2)`) },
  });
  const output = join(scratchFolder(), "out.parquet");
  const verdict = async (values: string, keepsFirst: boolean) => {
    await duckdb.run(`copy (${rows(values)}) to '${output}'`);
    return check(output, keepsFirst).then(() => "right", String);
  };
  expect(await verdict("(2, 'a', 7), (1, 'b', 3)", true)).toBe("right");
  expect(await verdict("(2, 'a', 0), (1, 'c', 1)", false)).toBe("right");
  expect(await verdict("(2, 'a', 0), (1, 'c', 1)", true)).toMatch("hash of rows");
  expect(await verdict("(2, 'a', 0), (1, 'z', 1)", false)).toMatch("the input lacks");
  expect(await verdict("(1, 'b', 0), (1, 'c', 1)", false)).toMatch("hash of keys");
  expect(await verdict("(2, 'a', 0), (1, 'b', 0)", true)).toMatch("ids");
  expect(await verdict("(1, 'b', 1), (2, 'a', 0)", true)).toMatch("out of order");
  expect(await verdict("('2', 'a', 0), ('1', 'b', 1)", true)).toMatch("columns");
});
