// Usage: node duckdb.js SQL. Plain JavaScript, so that no loader is in DuckDB's time.
import { availableParallelism } from "node:os";
import { argv } from "node:process";
import { DuckDBInstance } from "@duckdb/node-api";

const instance = await DuckDBInstance.create(":memory:", { threads: String(availableParallelism()) });
const connection = await instance.connect();
await connection.run(argv[2]);
