// Usage: node jobs.js JOB OUTPUT, in the data's folder.
import { argv } from "node:process";
import pl from "nodejs-polars";

const { col, lit, when, Utf8: text, Int32: int, Float64: double } = pl;

const SALES = {
  InvoiceNo: text,
  StockCode: text,
  Description: text,
  Quantity: int,
  InvoiceDate: text,
  UnitPrice: double,
  CustomerID: int,
  Country: text,
};
const CUSTOMERS = { CustomerID: int, Country: text, Segment: text, Discount: double };

const salesCsv = () => pl.scanCSV("sales.csv", { schema: SALES });
const salesParquet = () => pl.scanParquet("sales.parquet");
const amount = col("Quantity").mul(col("UnitPrice"));

function cleaned(sales) {
  return sales
    .withColumns(
      col("Description").str.replaceAll(" +", " ").str.strip(),
      col("InvoiceDate").str.strptime(pl.Datetime("ms"), "%m/%d/%Y %H:%M"),
      when(col("Quantity").lt(0)).then(lit(0)).otherwise(amount).alias("Total"),
    )
    .withRowIndex("id");
}

function joined(sales) {
  const customers = pl.scanCSV("customers.csv", { schema: CUSTOMERS });
  return sales.join(customers, { on: ["CustomerID", "Country"], nullsEqual: true });
}

const JOBS = {
  convert: salesCsv,
  transform: () => cleaned(salesParquet()),
  dedup: () => salesParquet().unique({ keep: "any" }),
  sort: () => salesParquet().sort(["InvoiceNo", "StockCode"], [true, false]),
  join: () => joined(salesParquet()),
  group: () => salesParquet().groupBy("CustomerID").agg(pl.len().alias("Lines"), amount.sum().alias("Total")),
  full: () =>
    joined(cleaned(salesCsv()).unique({ subset: ["InvoiceNo", "StockCode"], keep: "any" })).sort(
      ["InvoiceDate", "InvoiceNo"],
      [true, false],
    ),
};

const [job, output] = argv.slice(2);
(await JOBS[job]().collect()).writeParquet(output, { compression: "snappy" });
