import { appendFileSync, writeFileSync } from "node:fs";
import { type Answer, type Case, CASES_FOLDER, type Question } from "../../test/support/spark-answers.js";

export function caseOf({ sql, ansi, timeZone, ordered, anyNames }: Question, { columns, rows, error }: Answer): Case {
  const settings = { ansi: ansi || undefined, timeZone: timeZone === "UTC" ? undefined : timeZone };
  return { sql, ...settings, columns, rows, error, ordered: ordered || undefined, anyNames: anyNames || undefined };
}

export function writeCases(file: string, cases: readonly Case[], mode: "replace" | "append"): void {
  const write = mode === "append" ? appendFileSync : writeFileSync;
  write(new URL(file, CASES_FOLDER), cases.map((each) => `${JSON.stringify(each)}\n`).join(""));
}
