import { DuckDBInstance } from "@duckdb/node-api";

/** Runs SQL in a fresh DuckDB, with `$1`, `$2`… bound to the parameters, and gives rows of JSON-safe values. */
export async function duckdb(sql: string, ...parameters: string[]) {
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(sql, parameters)).getRowsJson();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
