import type { Job } from "./job.js";

const GROUPS = "select Account, count(*) as Lines, sum(Amount) as Total from orders group by Account";

/** Data of other shapes, on which a gain that is only the sales data's would not show. Run beside DuckDB alone. */
export const SHAPE_JOBS: readonly Job[] = [
  {
    name: "long-strings",
    inputs: ["texts.parquet"],
    volley: ["batch", "texts.parquet", "--dedup", "--sort", "Body"],
    duckdb: "select distinct * from 'texts.parquet' order by Body",
    order: [["Body", "asc"]],
  },
  {
    name: "wide",
    inputs: ["wide.parquet"],
    volley: ["batch", "wide.parquet", "--with", "Product=c0 * c1", "--sort", "c2"],
    duckdb: "select *, c0 * c1 as Product from 'wide.parquet' order by c2 nulls first",
    order: [["c2", "asc"]],
  },
  {
    name: "large-join",
    inputs: ["orders.parquet", "accounts.parquet"],
    volley: ["batch", "orders.parquet", "--join", "accounts.parquet", "--on", "Account"],
    duckdb: "from 'orders.parquet' join 'accounts.parquet' using (Account)",
  },
  {
    name: "skew",
    inputs: ["skewed.parquet", "accounts.parquet"],
    volley: ["batch", "skewed.parquet", "--join", "accounts.parquet", "--on", "Account", "--sort", "Account"],
    duckdb: "from 'skewed.parquet' join 'accounts.parquet' using (Account) order by Account",
    order: [["Account", "asc"]],
  },
  {
    name: "many-groups",
    inputs: ["orders.parquet"],
    volley: ["sql", GROUPS, "--table", "orders=orders.parquet"],
    duckdb: `with orders as (from 'orders.parquet') ${GROUPS}`,
    sums: ["Total"],
  },
  {
    name: "infer",
    inputs: ["orders.csv"],
    volley: ["batch", "orders.csv"],
    duckdb: "from read_csv('orders.csv', sample_size = -1)",
  },
  {
    name: "to-csv",
    inputs: ["sales.parquet"],
    writes: "csv",
    volley: ["batch", "sales.parquet"],
    duckdb: "from 'sales.parquet'",
  },
];
