import { existsSync, renameSync } from "node:fs";
import { parse } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { writeCsvFile } from "../sample-data/csv-file.js";
import { type Random, seededRandom } from "../sample-data/random.js";
import { CUSTOMERS_SCHEMA, headerOf, makeSalesData, SALES_SCHEMA } from "../sample-data/sales.js";
import { copyTo, readCsv } from "./duckdb-sql.js";

interface Table {
  readonly schema: string;
  /** Writes the table as CSV, for a benchmark of `rows` sales. */
  write(file: string, rows: number): void;
}

const WIDE_COLUMNS = Array.from({ length: 100 }, (_, i) => `c${i} ${i % 2 === 0 ? "int" : "double"}`);
const ORDERS_SCHEMA = "Account bigint, Amount double, Quantity int, Placed date, Paid boolean, Channel string";
const CHANNELS = ["web", "shop", "phone", "post"];

/** `share` is the table's rows for each sale. */
function generated(
  schema: string,
  seed: number,
  share: number,
  lineOf: (random: Random, row: number, rows: number) => string,
): Table {
  const write = (file: string, rows: number): void => {
    const [random, count] = [seededRandom(seed), Math.ceil(rows * share)];
    writeCsvFile(file, headerOf(schema), count, (row) => lineOf(random, row, count));
  };
  return { schema, write };
}

/** An odd multiplier scatters the accounts over all 64 bits, and gives no two the same key. */
function accountKey(account: number): bigint {
  return BigInt.asIntN(64, BigInt(account + 1) * 0x9e3779b97f4a7c15n);
}

function order({ below, oneOf }: Random, account: number): string {
  const day = `${2010 + below(12)}-0${1 + below(9)}-${10 + below(19)}`;
  return `${accountKey(account)},${below(1_000_000) / 100},${below(100)},${day},${below(4) > 0},${oneOf(CHANNELS)}`;
}

function uniqueText({ below }: Random, row: number): string {
  return `${Array.from({ length: 15 + below(25) }, () => below(2 ** 31).toString(36)).join(" ")} ${row}`;
}

function wideLine({ below }: Random): string {
  return WIDE_COLUMNS.map((_, i) => (below(10) === 0 ? "" : below(1_000_000) / (i % 2 === 0 ? 1 : 1000))).join(",");
}

const TABLES: Readonly<Record<string, Table>> = {
  sales: { schema: SALES_SCHEMA, write: (_, rows) => makeSalesData(".", rows) },
  customers: { schema: CUSTOMERS_SCHEMA, write: (_, rows) => makeSalesData(".", rows) },
  texts: generated("Line int, Body string", 2, 0.2, (random, row) => `${row},${uniqueText(random, row)}`),
  wide: generated(WIDE_COLUMNS.join(", "), 3, 0.1, wideLine),
  accounts: generated(
    "Account bigint, Balance double",
    4,
    1,
    ({ below }, row) => `${accountKey(row)},${below(1_000_000) / 100}`,
  ),
  orders: generated(ORDERS_SCHEMA, 5, 1, (random, _, rows) => order(random, random.below(rows))),
  // Four orders in five belong to one account.
  skewed: generated(ORDERS_SCHEMA, 6, 1, (random, _, rows) =>
    order(random, random.below(5) > 0 ? 0 : random.below(rows)),
  ),
};

/** Makes an input in the current folder, unless it is there. DuckDB writes the Parquet, so that it is not Volley's own. */
export async function makeInput(duckdb: DuckDBConnection, file: string, rows: number): Promise<void> {
  if (existsSync(file)) return;
  console.error(`Making ${file}`);
  const { name, ext } = parse(file);
  const [{ schema, write }, csv] = [TABLES[name], `${name}.csv`];
  if (!existsSync(csv)) write(csv, rows);
  if (ext === ".csv") return;
  await duckdb.run(copyTo(`from ${readCsv(csv, schema)}`, `${file}.part`));
  renameSync(`${file}.part`, file);
}
