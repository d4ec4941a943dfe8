import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { CLI, NODE, pathOf } from "./engines.js";
import { MAIN_JOBS } from "./main-jobs.js";
import { type Sample, timed } from "./measure.js";
import { costOf, markdownTable, median } from "./report.js";

/** Two commands whose times are compared, where the other is no engine. */
export interface Duel {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly ours: readonly string[];
  readonly other: string;
  readonly theirs: readonly string[];
  /** The two have to print the same first line. */
  readonly agrees?: true;
  prepare?(): void;
}

const [SMALL_FILE, OUTPUT] = ["small.csv", "out-duel.parquet"];
const FULL = MAIN_JOBS.find(({ name }) => name === "full") as (typeof MAIN_JOBS)[number];
const BARE_NODE = { other: "bare `node`", theirs: ["-e", "0"] };

const fullWith = (workers: number): string[] => [CLI, ...FULL.volley, "-o", OUTPUT, "--workers", String(workers)];

export const DUELS: readonly Duel[] = [
  { name: "two-workers", inputs: FULL.inputs, ours: fullWith(2), other: "`full` on one worker", theirs: fullWith(1) },
  {
    name: "udf",
    inputs: ["orders.csv"],
    ours: [pathOf("programs/udf.js"), "volley"],
    other: "a plain loop",
    theirs: [pathOf("programs/udf.js"), "loop"],
    agrees: true,
  },
  {
    name: "show",
    inputs: ["customers.csv"],
    prepare: () => writeFileSync(SMALL_FILE, readFileSync("customers.csv", "utf8").split("\n", 100).join("\n")),
    ours: [CLI, "show", SMALL_FILE],
    ...BARE_NODE,
  },
  { name: "tiny-tests", inputs: [], ours: [pathOf("programs/tiny-tests.js")], ...BARE_NODE },
];

export type Rounds = readonly (readonly [ours: Sample, theirs: Sample])[];

export function fight({ name, ours, theirs, agrees, prepare }: Duel, runs: number): Rounds {
  prepare?.();
  return Array.from({ length: runs }, () => {
    const [first, second] = [ours, theirs].map((args) => {
      const sample = timed([...NODE, ...args]);
      rmSync(OUTPUT, { force: true });
      return sample;
    });
    if (agrees && first.firstLine !== second.firstLine) {
      throw new Error(`${name} gave ${first.firstLine}, not ${second.firstLine}.`);
    }
    return [first, second];
  });
}

export function duelReport(results: ReadonlyMap<Duel, Rounds>): string {
  const body = [...results].map(([{ name, other }, rounds]) => [
    name,
    costOf(rounds.map(([ours]) => ours)),
    other,
    costOf(rounds.map(([, theirs]) => theirs)),
    median(rounds.map(([ours, theirs]) => ours.seconds / theirs.seconds)).toFixed(2),
    `${(100 * median(rounds.map(([ours]) => ours.mainThreadShare))).toFixed(1)}%`,
  ]);
  return markdownTable(["Job", "Volley", "Beside", "That", "Time ÷ that", "CPU on Volley's main thread"], body);
}
