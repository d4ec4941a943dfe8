import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { version as duckdbVersion } from "@duckdb/node-api";
import { ensurePyspark, PYSPARK_VERSION } from "../spark/pyspark.js";
import { copyTo, PRELUDE } from "./duckdb-sql.js";
import type { Job } from "./job.js";
import { MAIN_JOBS } from "./main-jobs.js";

export interface Engine {
  readonly name: string;
  readonly version: string;
  /** A process that does the job, and then prints its peak memory in KiB. None if the engine lacks the job. */
  commandOf(job: Job, output: string, memory?: string): readonly string[] | undefined;
}

export const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
export const NODE = [process.execPath, "--require", pathOf("peak-memory.cjs")];
export const CLI = pathOf("../../dist/cli.js");

function manifestOf(folder: string): { version: string; dependencies: Record<string, string> } {
  return JSON.parse(readFileSync(pathOf(`${folder}/package.json`), "utf8"));
}

function install(program: string, args: readonly string[], cwd?: string): void {
  console.error(`Running ${program} ${args.join(" ")}`);
  const shell = program === "npm" && process.platform === "win32";
  const { status } = spawnSync(program, args, { cwd, shell, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed.`);
}

export const volley: Engine = {
  name: "Volley",
  version: manifestOf("../..").version,
  commandOf: (job, output, memory) => [
    ...NODE,
    CLI,
    ...job.volley,
    "-o",
    output,
    ...(memory ? ["--memory", memory] : []),
  ],
};

export const duckdb: Engine = {
  name: "DuckDB",
  version: duckdbVersion().replace(/^v/, ""),
  commandOf(job, output, memory) {
    const limit = memory ? `set memory_limit = '${memory.replace(/B$/, "iB")}'; ` : "";
    return [...NODE, pathOf("peers/duckdb.js"), `${limit}${PRELUDE}; ${copyTo(job.duckdb, output)}`];
  },
};

function peer(name: string, version: string, command: readonly string[]): Engine {
  return {
    name,
    version,
    commandOf: (job, output) => (MAIN_JOBS.includes(job) ? [...command, job.name, output] : undefined),
  };
}

function polars(): Engine {
  const version = manifestOf("peers/polars").dependencies["nodejs-polars"];
  const suffix =
    new Map([
      ["linux", "-gnu"],
      ["win32", "-msvc"],
    ]).get(process.platform) ?? "";
  // On Node 20, npm skips the native library unless it is named.
  const native = `nodejs-polars-${process.platform}-${process.arch}${suffix}`;
  if (!existsSync(pathOf(`peers/polars/node_modules/${native}`))) {
    const args = ["install", "--no-save", "--no-package-lock", "--ignore-scripts", `${native}@${version}`];
    install("npm", args, pathOf("peers/polars"));
  }
  return peer("Polars", version, [...NODE, pathOf("peers/polars/jobs.js")]);
}

function spark(): Engine {
  return peer("Spark", PYSPARK_VERSION, [ensurePyspark(), pathOf("peers/spark.py")]);
}

/** Each installs what it needs when it is asked for. */
export const OPTIONAL_PEERS: ReadonlyMap<string, () => Engine> = new Map(Object.entries({ polars, spark }));
