import { fieldsOf } from "../sample-data/sales.js";

/** Runs first in every DuckDB. */
export const PRELUDE = "create sequence ids";

/** Unlike `row_number() over ()`, a sequence does not hold its part of a query to one thread. */
export const NEXT_ID = "nextval('ids')";

/** A table function that reads a CSV file of known types, with no time spent on guessing. */
export function readCsv(file: string, schema: string): string {
  const columns = fieldsOf(schema).map(([name, type]) => `'${name}': '${type}'`);
  return `read_csv('${file}', header = true, auto_detect = false, quote = '"', escape = '"', columns = {${columns.join(", ")}})`;
}

export function copyTo(query: string, file: string): string {
  const format = file.endsWith(".csv") ? "format csv, header" : "format parquet, compression snappy";
  return `copy (${query}) to '${file}' (${format})`;
}
