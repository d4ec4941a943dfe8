// Usage: node bytecode.js LAUNCHER. Runs the command on a few rows, and saves beside its script the bytecode of the
// functions that this has used. It is a process of its own, as V8 takes the bytecode only where its flags are the same.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const SAMPLE = `Key,Name,Amount,Day,Paid\n1,"a, b",2.5,2024-01-02,true\n2,,,,\n2,c,4,2024-03-04,false\n`;
const COMMANDS = [
  ["show", "rows.csv"],
  ["batch", "rows.csv", "-o", "rows.parquet", "--with", "Name=trim(Name)", "--id", "id", "--dedup", "Key"],
  [
    "batch",
    "rows.parquet",
    "-o",
    "out.csv",
    "--where",
    "Key > 0",
    "--join",
    "rows.csv",
    "--on",
    "Key",
    "--how",
    "semi",
  ],
  ["batch", "rows.parquet", "-o", "out.json", "--sort", "Name desc, Day"],
  [
    "sql",
    "select Key, count(*), sum(Amount * 2) from t group by Key",
    "--table",
    "t=rows.parquet",
    "-o",
    "out.parquet",
  ],
];

const launcher = resolve(process.argv[2]);
const { compilePrograms, programsOf, BYTECODE_PATH } = await import(pathToFileURL(launcher).href);
const script = compilePrograms();
const programs = programsOf(script);

const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "volley-build-"))];
try {
  process.chdir(folder);
  writeFileSync("rows.csv", SAMPLE);
  await programs.worker();
  for (const words of COMMANDS) {
    process.argv.splice(2, Infinity, ...words, "--quiet");
    await programs.command();
  }
} finally {
  process.chdir(home);
  rmSync(folder, { recursive: true });
}
writeFileSync(BYTECODE_PATH, script.createCachedData());
