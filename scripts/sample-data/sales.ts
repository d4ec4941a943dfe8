import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeCsvFile } from "./csv-file.js";
import { type Random, seededRandom } from "./random.js";

export const SALES_SCHEMA =
  "InvoiceNo string, StockCode string, Description string, Quantity int, InvoiceDate string, UnitPrice double, " +
  "CustomerID int, Country string";
export const CUSTOMERS_SCHEMA = "CustomerID int, Country string, Segment string, Discount double";

const WORDS = (
  "RED,BLUE,JUMBO,BAG,HOOK,CANDLE,SET OF 6,GLASS,VINTAGE,MUG," +
  "LANTERN,HEART,TIN,PAPER,GARDEN,CAFÉ,WOODEN,FRAME,BOX,CLOCK"
).split(",");
const COUNTRIES = ["Germany", "France", "Spain", "Norway", "Österreich", "Portugal", "Japan", "Canada"];
const SEGMENTS = ["retail", "wholesale", "online", "staff"];
const PRODUCTS = 20_000;
const REMEMBERED_LINES = 200_000;
const FIRST_CODE = 10_000;

/** Writes `sales.csv` and `customers.csv`, unless the folder has them. The same arguments give the same bytes. */
export function makeSalesData(folder: string, rows: number, seed = 1): void {
  const [salesPath, customersPath] = [join(folder, "sales.csv"), join(folder, "customers.csv")];
  if (existsSync(salesPath) && existsSync(customersPath)) return;
  const random = seededRandom(seed);
  const customers = Math.max(10, Math.floor(rows / 50));
  writeCsvFile(salesPath, headerOf(SALES_SCHEMA), rows, salesLines(random, rows, customers));
  // Each country also has a row with no customer, which only a null-safe join finds.
  writeCsvFile(customersPath, headerOf(CUSTOMERS_SCHEMA), customers + COUNTRIES.length, (row) =>
    row < customers
      ? `${FIRST_CODE + row},${countryOf(row)},${random.oneOf(SEGMENTS)},${random.below(20) / 100}`
      : `,${COUNTRIES[row - customers]},guest,0`,
  );
}

/** The names and types of a schema that has no nested type. */
export function fieldsOf(schema: string): string[][] {
  return schema.split(", ").map((field) => field.split(" "));
}

export function headerOf(schema: string): string {
  return fieldsOf(schema)
    .map(([name]) => name)
    .join(",");
}

function countryOf(customer: number): string {
  return COUNTRIES[customer % COUNTRIES.length];
}

/** A code and a description. Some have doubled spaces, and some need quotes: for a comma, a quote or a line break. */
function product({ below, oneOf }: Random, index: number): string {
  const words = Array.from({ length: 2 + below(3) }, () => oneOf(WORDS));
  let text = words.join(below(5) === 0 ? "  " : " ");
  const oddity = below(200);
  if (oddity < 10) text = `"${text}, LARGE"`;
  else if (oddity < 12) text = `"${text} 7"" WIDE"`;
  else if (oddity < 13) text = `"${text}\nBOXED"`;
  return `${FIRST_CODE + index}${below(6) === 0 ? "B" : ""},${text}`;
}

/** About 10% of the lines repeat an earlier one, and about 3% have no customer. */
function salesLines(random: Random, rows: number, customers: number): () => string {
  const { below, oneOf } = random;
  const products = Array.from({ length: PRODUCTS }, (_, index) => product(random, index));
  const earlier: string[] = [];
  return () => {
    if (earlier.length > 0 && below(10) === 0) return oneOf(earlier);
    const customer = below(customers);
    const invoice = `${below(50) === 0 ? "C" : ""}${1_000_000 + below(rows)}`;
    const day = `${1 + below(12)}/${1 + below(28)}/${2010 + below(12)}`;
    const time = `${below(24)}:${String(below(60)).padStart(2, "0")}`;
    const id = below(33) === 0 ? "" : FIRST_CODE + customer;
    const [item, quantity, price] = [oneOf(products), below(60) - 5, (below(5000) / 100).toFixed(2)];
    const line = `${invoice},${item},${quantity},${day} ${time},${price},${id},${countryOf(customer)}`;
    earlier[earlier.length < REMEMBERED_LINES ? earlier.length : below(REMEMBERED_LINES)] = line;
    return line;
  };
}
