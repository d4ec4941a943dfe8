import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

export const PYSPARK_VERSION = "4.2.1";
const WINDOWS = process.platform === "win32";
const OWN_VENV = resolve(import.meta.dirname, "..", "..", ".venv");

function pythonOf(venv: string): string {
  return WINDOWS ? join(venv, "Scripts", "python.exe") : join(venv, "bin", "python");
}

function hasPyspark(python: string): boolean {
  const script = "from importlib.metadata import version; print(version('pyspark'))";
  const { status, stdout } = spawnSync(python, ["-c", script], { encoding: "utf8" });
  return status === 0 && stdout.trim() === PYSPARK_VERSION;
}

function run(program: string, args: string[]): void {
  execFileSync(program, args, { stdio: ["ignore", process.stderr, process.stderr] });
}

/**
 * The path of a Python that has PySpark. It is that of `.venv`, which is made when missing,
 * unless VOLLEY_PYSPARK_VENV names an existing virtual environment.
 */
export function ensurePyspark(): string {
  const given = process.env.VOLLEY_PYSPARK_VENV;
  const python = pythonOf(given ? resolve(given) : OWN_VENV);
  if (hasPyspark(python)) return python;
  if (given) throw new Error(`VOLLEY_PYSPARK_VENV is ${given}, which has no pyspark ${PYSPARK_VERSION}`);
  console.error(`Installing pyspark ${PYSPARK_VERSION} into ${OWN_VENV}`);
  if (!existsSync(python)) run(WINDOWS ? "python" : "python3", ["-m", "venv", OWN_VENV]);
  run(python, ["-m", "pip", "install", "--quiet", `pyspark==${PYSPARK_VERSION}`]);
  return python;
}
