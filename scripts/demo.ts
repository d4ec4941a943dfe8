// `npm start`: the main job on sample data, through the built package.
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import type * as Volley from "../src/index.js";
import { DATA_FOLDER } from "./sample-data/csv-file.js";
import { makeSalesData, SALES_SCHEMA } from "./sample-data/sales.js";

const ROWS = 500_000;

// The types come from the source, so that checking them needs no build.
const { Session, F, col, expr } = (await import(import.meta.resolve("volley"))) as typeof Volley;

const count = (value: number): string => value.toLocaleString("en-US");
const folder = relative(".", join(DATA_FOLDER, `rows-${ROWS}`));
const output = relative(".", join(DATA_FOLDER, "demo.parquet"));
const workers = availableParallelism();

console.log(`Making ${count(ROWS)} sample sales in ${folder}`);
makeSalesData(folder, ROWS);

console.log(`Cleaning, deduplicating, joining and sorting them on a pool of ${workers}\n`);
const session = Session.create({ workers });
const sales = await session.read.csv(join(folder, "sales.csv"), { header: true, schema: SALES_SCHEMA });
const customers = await session.read.csv(join(folder, "customers.csv"), { header: true, inferSchema: true });

const report = await sales
  .withColumn("Description", F.trim(F.regexpReplace("Description", " +", " ")))
  .withColumn("InvoiceDate", F.toTimestamp("InvoiceDate", "M/d/yyyy H:mm"))
  .withColumn("Total", expr("case when Quantity < 0 then 0 else Quantity * UnitPrice end"))
  .withColumn("id", F.monotonicallyIncreasingId())
  .dropDuplicates("InvoiceNo", "StockCode")
  .joinNullSafe(customers, ["CustomerID", "Country"])
  .sort(col("InvoiceDate").desc(), "InvoiceNo")
  .write.parquet(output, { mode: "overwrite" });

const result = await session.read.parquet(output);
await result.select("id", "InvoiceNo", "InvoiceDate", "Description", "Quantity", "Country", "Segment").show(10);
await session.stop();

console.log(`Rows read           ${count(report.rowsRead)}
Duplicates dropped  ${count(report.duplicatesDropped)}
Rows written        ${count(report.rows)}
Output              ${output} (${(report.bytes / 1e6).toFixed(1)} MB)
Time                ${(report.time / 1000).toFixed(1)} s`);
