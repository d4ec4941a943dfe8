import type { InferredOptionTypes } from "yargs";
import { expr } from "../../api/column.js";
import type { DataFrame } from "../../api/data-frame.js";
import { joinTypeOf } from "../../plan/analyzer/joins.js";
import { expressionList, nameList, unquoted } from "../column-lists.js";
import { defineCommand } from "../command.js";
import { fromFlag, UsageError } from "../failures.js";
import { countFlag, grouped, pairsFlag, textFlag } from "../flag-types.js";
import { INPUT_FLAGS, INPUT_MEANING, readInput } from "../input.js";
import { invoke, REPORT_FLAGS, SESSION_FLAGS } from "../invocation.js";
import { deliveryOf, OUTPUT_FLAGS } from "../output.js";

const JOIN_TYPES = ["inner", "left", "right", "full", "semi", "anti", "cross"];

const STEP_FLAGS = grouped("Steps, in the order in which they run:", {
  with: pairsFlag("with", "NAME=EXPR", "add or replace a column"),
  where: textFlag("where", "Keep the rows for which this condition holds"),
  repartition: countFlag("repartition", 1, "Deal the rows to this many partitions"),
  id: textFlag("id", "Add a column of this name with unique, increasing ids"),
  dedup: { ...textFlag("dedup", "Keep the first row for each value of these columns, or of all"), requiresArg: false },
  join: textFlag("join", "Join to this file or folder"),
  on: textFlag("on", "The join's key columns"),
  how: { ...textFlag("how", `${JOIN_TYPES.join(", ")}; inner by default`), values: JOIN_TYPES },
  "null-safe": { type: "boolean", describe: "Let null keys match each other" },
  sort: textFlag("sort", "Sort, as in 'Date desc, Name'"),
  select: textFlag("select", "Keep these columns or expressions"),
} as const);

const flags = { ...STEP_FLAGS, ...INPUT_FLAGS, ...OUTPUT_FLAGS, ...REPORT_FLAGS, ...SESSION_FLAGS };

type Steps = InferredOptionTypes<typeof STEP_FLAGS>;

export const batch = defineCommand(
  {
    name: "batch",
    summary: "Clean, dedup, join and sort files, or just convert them",
    operand: { name: "INPUT", meaning: INPUT_MEANING, count: "one or more" },
    flags,
    examples: [
      ["Convert", "batch sales.csv -o sales.parquet"],
      [
        "Add a column and an id, drop repeats",
        "batch sales.csv -o out/ --with 'Total=Quantity * UnitPrice' --id id --dedup",
      ],
      ["Join and sort", "batch sales.csv --join customers.csv --on CustomerID --sort 'Country, Quantity desc'"],
      ["Many files into a folder for each country", "batch 'logs/*.csv.gz' -o out/ --partition-by Country"],
      ["Sort in little memory, and see how it went", "batch in/ -o out/ --sort id --memory 512MB --report run.html"],
    ],
  },
  (args, inputs) => {
    checkJoin(args);
    const deliver = deliveryOf(args);
    return invoke(
      args,
      async (invocation) => {
        const input = await readInput(invocation, inputs, args);
        const other = args.join === undefined ? undefined : await readInput(invocation, [args.join]);
        return deliver(applySteps(input, other, args), invocation);
      },
      { paths: [...inputs, args.join, args.output] },
    );
  },
);

function checkJoin({ join, on, how, "null-safe": nullSafe }: Steps): void {
  if (join === undefined) {
    if (on !== undefined || how !== undefined || nullSafe)
      throw new UsageError("--on, --how and --null-safe need --join.");
    return;
  }
  fromFlag("--how", () => joinTypeOf(how ?? "inner"));
  if (on === undefined && (how?.toLowerCase() !== "cross" || nullSafe))
    throw new UsageError("--join needs --on, or --how cross.");
}

function applySteps(input: DataFrame, other: DataFrame | undefined, steps: Steps): DataFrame {
  let frame = input;
  function step<T>(flag: string, value: T | undefined, apply: (value: T) => DataFrame): void {
    if (value !== undefined) frame = fromFlag(flag, () => apply(value));
  }
  for (const [name, text] of steps.with ?? [])
    step(`--with ${name}`, text, () => frame.withColumn(unquoted(name), expr(text)));
  step("--where", steps.where, (condition) => frame.filter(condition));
  step("--repartition", steps.repartition, (count) => frame.repartition(count));
  step("--id", steps.id, (name) => frame.withColumn(name, expr("monotonically_increasing_id()")));
  step("--dedup", steps.dedup, (names) => dedup(frame, names, steps.id));
  step("--on", other, (right) => join(frame, right, steps));
  step("--sort", steps.sort, (keys) => frame.sort(expressionList(keys, frame.columns)));
  step("--select", steps.select, (items) => frame.select(expressionList(items, frame.columns)));
  return frame;
}

function dedup(frame: DataFrame, names: string, id: string | undefined): DataFrame {
  const { columns } = frame;
  return frame.dropDuplicates(names === "" ? columns.filter((name) => name !== id) : nameList(names, columns));
}

function join(left: DataFrame, right: DataFrame, { on, how, "null-safe": nullSafe }: Steps): DataFrame {
  const keys = on === undefined ? [] : nameList(on, left.columns);
  return nullSafe ? left.joinNullSafe(right, keys, how) : left.join(right, keys, how);
}
