import { basename } from "node:path";
import { parseArgs } from "node:util";
import { type Case, caseFiles, casesIn, differenceOf } from "../../test/support/spark-answers.js";
import { caseOf, writeCases } from "./case-files.js";
import { type Oracle, startOracle } from "./oracle.js";

const USAGE = `Records real Spark's answers in test/spark/cases.

  npm run spark:record -- [TOPIC...]
      Asks the queries of those files again, or of all, and rewrites the answers that have changed.
      A line that has only "sql" gets its answer.
  npm run spark:record -- TOPIC --add QUERY [--add QUERY]... [--ansi] [--zone ZONE] [--ordered]
      Appends cases.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    add: { type: "string", multiple: true },
    ansi: { type: "boolean" },
    zone: { type: "string" },
    ordered: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const files = positionals.map((topic) => `${basename(topic, ".jsonl")}.jsonl`);

async function recordAgain(file: string, oracle: Oracle): Promise<void> {
  const cases: Case[] = [];
  let changed = 0;
  for (const old of casesIn(file)) {
    const answer = await oracle.ask(old);
    const stands =
      (old.rows ?? old.error) !== undefined &&
      (answer.error === "" ? old.error !== undefined : !differenceOf(old, answer));
    cases.push(stands ? old : caseOf(old, answer));
    if (!stands) changed++;
  }
  if (changed > 0) writeCases(file, cases, "replace");
  console.log(`${file}: ${cases.length} cases, ${changed} new or changed`);
}

async function add(file: string, queries: readonly string[], oracle: Oracle): Promise<void> {
  for (const sql of queries) {
    const question = { sql, ansi: values.ansi, timeZone: values.zone, ordered: values.ordered };
    const recorded = caseOf(question, await oracle.ask(question));
    writeCases(file, [recorded], "append");
    console.log(JSON.stringify(recorded));
  }
}

const isWrongCall = values.add ? files.length !== 1 : files.some((file) => !caseFiles().includes(file));
if (values.help || isWrongCall) {
  console.log(
    `${USAGE}\n\nTopics: ${caseFiles()
      .map((file) => basename(file, ".jsonl"))
      .join(", ")}`,
  );
  process.exit(values.help ? 0 : 2);
}

const oracle = startOracle();
try {
  if (values.add) await add(files[0], values.add, oracle);
  else for (const file of files.length > 0 ? files : caseFiles()) await recordAgain(file, oracle);
} finally {
  oracle.stop();
}
