import { statSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Job } from "./job.js";

/** Throws unless the output is right. `keepsFirst` holds an engine to the first row of each key. */
type Check = (output: string, keepsFirst: boolean) => Promise<void>;

type Columns = readonly (readonly [name: string, type: string])[];

/** Works out once, with DuckDB and off the clock, what the job should give. */
export async function checkerOf(duckdb: DuckDBConnection, job: Job): Promise<Check> {
  const ask = async (query: string): Promise<string> => String((await duckdb.runAndReadAll(query)).getRows()[0]);
  const describe = async (query: string): Promise<Columns> =>
    (await duckdb.runAndReadAll(`describe ${query}`)).getRows().map(([name, type]) => [String(name), String(type)]);

  const { id, order, choice } = job;
  const columns = await describe(job.duckdb);
  const rowHash = `hash(${comparedValues(job, columns).join(", ")})`;
  // A sum of hashes stands for a multiset: it does not depend on the order, and it counts repeats.
  const digest = (query: string, hash: string): Promise<string> => ask(`select count(*), sum(${hash}) from (${query})`);
  const expected = choice?.firstRows ?? job.duckdb;
  const expectedRows = await digest(expected, rowHash);
  const expectedKeys = choice && (await digest(expected, `hash(${choice.keys})`));

  return async (output, keepsFirst) => {
    const demand = (what: string, found: string, wanted: string | undefined): void => {
      if (found !== wanted) throw new Error(`${job.name}: ${output} is wrong in ${what}: ${found}, not ${wanted}.`);
    };
    const rows = `from ${reader(output, columns)}`;
    demand("its columns", outline(await describe(rows)), outline(columns));
    if (choice === undefined || keepsFirst) {
      demand("its count and hash of rows", await digest(rows, rowHash), expectedRows);
    } else {
      demand("its count and hash of keys", await digest(rows, `hash(${choice.keys})`), expectedKeys);
      const strangers = `select ${rowHash} ${rows} except select ${rowHash} from (${choice.allRows})`;
      demand("rows that the input lacks", await ask(`select count(*) from (${strangers})`), "0");
    }
    if (id) demand("repeated or null ids", await ask(`select count(*) - count(distinct ${id}) ${rows}`), "0");
    if (order) demand("rows out of order", await ask(disorderQuery(rows, order)), "0");
  };
}

function reader(output: string, columns: Columns): string {
  if (statSync(output).isDirectory()) return `'${output}/*.parquet'`;
  if (!output.endsWith(".csv")) return `'${output}'`;
  return `read_csv('${output}', header = true, quote = '"', escape = '"', types = [${columns.map(([, type]) => `'${type}'`)}])`;
}

/** Names and kinds of type. Engines may differ in the order of columns, the width of integers and the unit of time. */
function outline(columns: Columns): string {
  const kindOf = (type: string): string => /INT|TIMESTAMP/.exec(type)?.[0] ?? type;
  return String(columns.map(([name, type]) => `${name} ${kindOf(type)}`).sort());
}

function comparedValues({ id, sums = [] }: Job, columns: Columns): string[] {
  return columns
    .filter(([name]) => name !== id)
    .map(([name, type]) => {
      if (sums.includes(name)) return `round(${name} * 100)::bigint`;
      return type.startsWith("TIMESTAMP") ? `epoch_us(${name})` : `${name}::${type}`;
    });
}

function disorderQuery(rows: string, order: NonNullable<Job["order"]>): string {
  const keys = order.map(
    ([name, direction]) => `${name}, '${direction} nulls ${direction === "asc" ? "first" : "last"}'`,
  );
  return `select count(*) from (select create_sort_key(${keys}) as _key, lag(_key) over () as _before ${rows})
    where _key < _before`;
}
