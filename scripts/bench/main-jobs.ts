import { CUSTOMERS_SCHEMA, SALES_SCHEMA } from "../sample-data/sales.js";
import { NEXT_ID, readCsv } from "./duckdb-sql.js";
import type { Job } from "./job.js";

const FROM_CSV = ["batch", "sales.csv", "--schema", SALES_SCHEMA];
const FROM_PARQUET = ["batch", "sales.parquet"];
const TOTAL = "case when Quantity < 0 then 0 else Quantity * UnitPrice end";
const CLEAN = [
  ...["--with", "Description=trim(regexp_replace(Description, ' +', ' '))"],
  ...["--with", "InvoiceDate=to_timestamp(InvoiceDate, 'M/d/yyyy H:mm')"],
  ...["--with", `Total=${TOTAL}`, "--id", "id"],
];
const JOIN = ["--join", "customers.csv", "--on", "CustomerID,Country", "--null-safe"];
const GROUP = "select CustomerID, count(*) as Lines, sum(Quantity * UnitPrice) as Total from sales group by CustomerID";

const SALES_CSV = readCsv("sales.csv", SALES_SCHEMA);

/** `id` is whatever numbers the rows of this source most cheaply. */
function cleaned(source: string, id: string): string {
  return `select InvoiceNo, StockCode, trim(regexp_replace(Description, ' +', ' ', 'g')) as Description, Quantity,
    strptime(InvoiceDate, '%m/%d/%Y %H:%M') as InvoiceDate, UnitPrice, CustomerID, Country, ${TOTAL} as Total, ${id} as id
    from ${source}`;
}

function joined(sales: string): string {
  return `select s.*, Segment, Discount from (${sales}) s join ${readCsv("customers.csv", CUSTOMERS_SCHEMA)} c
    on s.CustomerID is not distinct from c.CustomerID and s.Country is not distinct from c.Country`;
}

const CLEANED_CSV = cleaned(SALES_CSV, "row_number() over ()");

/** The jobs that every engine runs. */
export const MAIN_JOBS: readonly Job[] = [
  { name: "convert", inputs: ["sales.csv"], volley: FROM_CSV, duckdb: `from ${SALES_CSV}` },
  {
    name: "transform",
    inputs: ["sales.parquet"],
    volley: [...FROM_PARQUET, ...CLEAN],
    duckdb: cleaned("read_parquet('sales.parquet', file_row_number = true)", "file_row_number"),
    id: "id",
  },
  {
    name: "dedup",
    inputs: ["sales.parquet"],
    volley: [...FROM_PARQUET, "--dedup"],
    duckdb: "select distinct * from 'sales.parquet'",
  },
  {
    name: "sort",
    inputs: ["sales.parquet"],
    volley: [...FROM_PARQUET, "--sort", "InvoiceNo desc, StockCode"],
    duckdb: "from 'sales.parquet' order by InvoiceNo desc, StockCode",
    order: [
      ["InvoiceNo", "desc"],
      ["StockCode", "asc"],
    ],
  },
  {
    name: "join",
    inputs: ["sales.parquet", "customers.csv"],
    volley: [...FROM_PARQUET, ...JOIN],
    duckdb: joined("from 'sales.parquet'"),
  },
  {
    name: "group",
    inputs: ["sales.parquet"],
    volley: ["sql", GROUP, "--table", "sales=sales.parquet"],
    duckdb: `with sales as (from 'sales.parquet') ${GROUP}`,
    sums: ["Total"],
  },
  {
    name: "full",
    inputs: ["sales.csv", "customers.csv"],
    volley: [...FROM_CSV, ...CLEAN, "--dedup", "InvoiceNo,StockCode", ...JOIN, "--sort", "InvoiceDate desc, InvoiceNo"],
    // DuckDB is spared what it can be: it keeps any row of a key, and cleans only the rows that it keeps.
    duckdb: `${joined(cleaned(`(select distinct on (InvoiceNo, StockCode) * from ${SALES_CSV})`, NEXT_ID))}
      order by InvoiceDate desc, InvoiceNo`,
    id: "id",
    order: [
      ["InvoiceDate", "desc"],
      ["InvoiceNo", "asc"],
    ],
    choice: {
      keys: "InvoiceNo, StockCode",
      firstRows: joined(`from (${CLEANED_CSV}) qualify id = min(id) over (partition by InvoiceNo, StockCode)`),
      allRows: joined(CLEANED_CSV),
    },
  },
];
