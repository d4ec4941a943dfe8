// `npm run bench`: Volley's command beside other engines, as whole processes whose outputs are checked.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import yargs from "yargs";
import { DATA_FOLDER } from "../sample-data/csv-file.js";
import { makeInput } from "./data.js";
import { PRELUDE } from "./duckdb-sql.js";
import { type Duel, duelReport, DUELS, fight, type Rounds } from "./duels.js";
import { duckdb, OPTIONAL_PEERS, volley } from "./engines.js";
import type { Job } from "./job.js";
import { MAIN_JOBS } from "./main-jobs.js";
import { measure, type Samples } from "./measure.js";
import { conditions, hasOversizedFile, markdownReport } from "./report.js";
import { SHAPE_JOBS } from "./shape-jobs.js";

const ALL_JOBS = [...MAIN_JOBS, ...SHAPE_JOBS, ...DUELS];
const SELECTIONS = new Map<string, readonly (Job | Duel)[]>([
  ["main", MAIN_JOBS],
  ["shapes", SHAPE_JOBS],
  ["duels", DUELS],
  ["all", ALL_JOBS],
  ...ALL_JOBS.map((job) => [job.name, [job]] as const),
]);

const list = {
  type: "string",
  coerce: (given: string | string[]): string[] => [given].flat().flatMap((text) => text.split(",")),
} as const;

const args = yargs(process.argv.slice(2))
  .usage("npm run bench -- [flags]")
  .options({
    rows: { type: "number", default: 5_000_000, describe: "Rows of the largest inputs" },
    runs: { type: "number", default: 5, describe: "Runs of each job by each engine" },
    jobs: { ...list, default: "main", choices: [...SELECTIONS.keys()], describe: "Between commas" },
    memory: { type: "string", describe: "A limit for Volley and DuckDB, such as 1GB" },
    peers: { ...list, choices: ["duckdb", ...OPTIONAL_PEERS.keys()], describe: "Between commas; DuckDB always runs" },
  })
  .check(({ rows, runs }) => [rows, runs].every((n) => Number.isInteger(n) && n > 0) || "--rows and --runs are counts.")
  .epilogue(
    "Spark needs Java. It uses the virtual environment that VOLLEY_PYSPARK_VENV names, or else installs PySpark into .venv.",
  )
  .version(false)
  .strict()
  .parseSync();

const jobs = new Set([args.jobs].flat().flatMap((name) => SELECTIONS.get(name) ?? []));
const engines = [volley, duckdb, ...[...new Set(args.peers)].flatMap((name) => OPTIONAL_PEERS.get(name)?.() ?? [])];

const folder = join(DATA_FOLDER, `rows-${args.rows}`);
mkdirSync(folder, { recursive: true });
process.chdir(folder);

const results = new Map<string, Samples>();
const duels = new Map<Duel, Rounds>();
for (const job of jobs) {
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  try {
    await connection.run(PRELUDE);
    for (const input of job.inputs) await makeInput(connection, input, args.rows);
    if ("ours" in job) duels.set(job, fight(job, args.runs));
    else results.set(job.name, await measure(connection, job, engines, args));
  } catch (error) {
    console.error(`${job.name} failed. ${String(error)}`);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

if (results.size > 0) console.log(`\n${markdownReport(results, engines)}`);
if (duels.size > 0) console.log(`\n${duelReport(duels)}`);
console.log(`\n${conditions(args)}`);
if (results.size + duels.size < jobs.size || [...results.values()].some(hasOversizedFile)) process.exitCode = 1;
