import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { version as duckdbVersion } from "@duckdb/node-api";
import { copyTo, PRELUDE } from "./duckdb-sql.js";
import type { Job } from "./job.js";
import { MAIN_JOBS } from "./main-jobs.js";

export interface Engine {
  readonly name: string;
  readonly version: string;
  /** A process that does the job, and then prints its peak memory in KiB. None if the engine lacks the job. */
  commandOf(job: Job, output: string): readonly string[] | undefined;
}

const PYSPARK = "pyspark==4.2.1";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const NODE = [process.execPath, "--require", pathOf("peak-memory.cjs")];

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
  commandOf: (job, output) => [...NODE, pathOf("../../dist/cli.js"), ...job.volley, "-o", output],
};

export const duckdb: Engine = {
  name: "DuckDB",
  version: duckdbVersion().replace(/^v/, ""),
  commandOf: (job, output) => [...NODE, pathOf("peers/duckdb.js"), `${PRELUDE}; ${copyTo(job.duckdb, output)}`],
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

function pysparkVersion(python: string): string | undefined {
  const { status, stdout } = spawnSync(python, ["-c", "import pyspark; print(pyspark.__version__)"], {
    encoding: "utf8",
  });
  return status === 0 ? stdout.trim() : undefined;
}

function ownPython(): string {
  const isWindows = process.platform === "win32";
  const python = pathOf(`../../.venv/${isWindows ? "Scripts/python.exe" : "bin/python"}`);
  if (!existsSync(python)) install(isWindows ? "python" : "python3", ["-m", "venv", pathOf("../../.venv")]);
  if (pysparkVersion(python) === undefined) install(python, ["-m", "pip", "install", PYSPARK]);
  return python;
}

function spark(): Engine {
  const python = process.env.VOLLEY_PYTHON ?? ownPython();
  const version = pysparkVersion(python);
  if (version === undefined) throw new Error(`${python} cannot import pyspark.`);
  return peer("Spark", version, [python, pathOf("peers/spark.py")]);
}

/** Each installs what it needs when it is asked for. */
export const OPTIONAL_PEERS: ReadonlyMap<string, () => Engine> = new Map(Object.entries({ polars, spark }));
