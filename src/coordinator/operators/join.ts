import { wholeRange, type StoredChunk } from "../../../partitions/chunks/store.js";
import type { RelaySlot } from "../../../partitions/relay.js";
import { sameType } from "../../../partitions/types/data-type.js";
import { columnRefs, type Expression } from "../../../workers/task/expression.js";
import type { JoinTable } from "../../../workers/task/merge.js";
import type { ProbeStep, UnmatchedSource } from "../../../workers/task/task.js";
import { allOf, usesOnly } from "../../plan/conjuncts.js";
import { partitionCount } from "../../plan/partition-count.js";
import { idsOf, type Attribute, type JoinPlan, type JoinType, type Plan } from "../../plan/plan.js";
import { newWorkId } from "../job.js";
import { addStep, rangeBytes, runPipeline, slotsInOrder, type Piece, type Pipeline } from "../pipeline.js";
import { dealBuckets } from "./buckets.js";
import { bind, positionsOf, withKeyColumns } from "./columns.js";
import type { Planning } from "./operator.js";

interface Equality {
  readonly left: Expression;
  readonly right: Expression;
  readonly nullSafe: boolean;
}

const YIELDS: Readonly<Record<JoinType, ProbeStep["yields"]>> = {
  inner: "matches",
  right: "matches",
  left: "matchesOrNulls",
  full: "matchesOrNulls",
  semi: "ifMatched",
  anti: "ifUnmatched",
};

/** The right side is built into shared hash tables, in parallel; the left side streams past them and keeps its order. */
export async function join(plan: JoinPlan, planning: Planning): Promise<Pipeline> {
  const [left, right] = plan.inputs;
  const analysed = plan.expressions.map((condition) => equalityOf(condition, left, right));
  const equalities = analysed.filter((equality) => equality !== undefined);
  const others = plan.expressions.filter((_, i) => analysed[i] === undefined);
  const [outputIds, conditionIds] = [idsOf(plan.output), columnRefs(others)];
  const among = (side: readonly Attribute[], ids: ReadonlySet<number>): Attribute[] =>
    side.filter(({ id }) => ids.has(id));
  const kept = among(right.output, new Set([...outputIds, ...conditionIds]));

  const { chunks, tables } = await build(
    right,
    equalities.map((equality) => equality.right),
    kept,
    planning,
  );
  const probing = withKeyColumns(
    await planning.prepare(left),
    equalities.map((equality) => equality.left),
    left.output,
  );
  const [conditionLeft, conditionRight] = [among(left.output, conditionIds), among(kept, conditionIds)];
  const outputLeft = among(left.output, outputIds);
  const step: ProbeStep = {
    kind: "probe",
    id: newWorkId(),
    yields: YIELDS[plan.how],
    keys: probing.keys.map((key, i) => ({ ...key, nullSafe: equalities[i].nullSafe })),
    tables,
    right: chunks,
    rightTypes: kept.map(({ type }) => type),
    condition: others.length > 0 ? bind([allOf(others)], [...conditionLeft, ...conditionRight])[0] : undefined,
    conditionLeft: positionsOf(conditionLeft, left.output),
    conditionRight: positionsOf(conditionRight, kept),
    outputLeft: positionsOf(outputLeft, left.output),
    outputRight: positionsOf(among(kept, outputIds), kept),
  };

  const rightRows = chunks.reduce((total, { length }) => total + length, 0);
  const growth = equalities.length > 0 ? 1 : Math.max(1, rightRows);
  const pieces = probing.pipeline.map((piece) => ({ ...piece, bytes: piece.bytes * growth }));
  if (plan.how !== "right" && plan.how !== "full") return addStep(pieces, () => step);

  const matched = new Uint8Array(new SharedArrayBuffer(rightRows));
  const slots = slotsInOrder(pieces.length + 1);
  const unmatched = {
    matched,
    probes: slots.at(-1) as RelaySlot,
    leftTypes: outputLeft.map(({ type }) => type),
    columns: step.outputRight,
  };
  return [
    ...addStep(pieces, (_, i) => ({ ...step, marks: { matched, ended: slots[i] } })),
    ...unmatchedPieces(chunks, unmatched, partitionCount(left) - 1),
  ];
}

/** A condition that a hash table can answer: one side's expression equals the other's. */
function equalityOf(condition: Expression, left: Plan, right: Plan): Equality | undefined {
  if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return undefined;
  const [a, b] = condition.args;
  if (!sameType(a.type, b.type)) return undefined;
  const isOf = (expression: Expression, side: Plan): boolean =>
    columnRefs([expression]).size > 0 && usesOnly(expression, idsOf(side.output));
  const nullSafe = condition.name === "<=>";
  if (isOf(a, left) && isOf(b, right)) return { left: a, right: b, nullSafe };
  return isOf(b, left) && isOf(a, right) ? { left: b, right: a, nullSafe } : undefined;
}

async function build(
  side: Plan,
  keyExpressions: readonly Expression[],
  kept: readonly Attribute[],
  { job, prepare }: Planning,
): Promise<{ chunks: StoredChunk[]; tables: JoinTable[] }> {
  const { pipeline, keys } = withKeyColumns(await prepare(side), keyExpressions, side.output);
  const columns = positionsOf(kept, side.output);
  const stored = (await runPipeline(job, "join: hash keys", pipeline, () => ({ kind: "keyed", keys, columns }))).flat();
  const tasks = dealBuckets(
    stored.map((part) => part.keys),
    job.engine.tuning.taskRows,
  );
  const work = tasks.map((ranges) => ({ kind: "buildJoinTable", ranges }) as const);
  const tables = await job.runAll<JoinTable>({ name: "join: build tables", work, bytes: rangeBytes(tasks.flat()) });
  return { chunks: stored.map((part) => part.rows), tables };
}

function unmatchedPieces(
  chunks: readonly StoredChunk[],
  all: Omit<UnmatchedSource, "kind" | "chunk">,
  partition: number,
): Piece[] {
  let firstRow = 0;
  return chunks.map((chunk) => {
    const matched = all.matched.subarray(firstRow, (firstRow += chunk.length));
    return {
      partition,
      source: { ...all, kind: "unmatched", chunk, matched },
      steps: [],
      bytes: rangeBytes([wholeRange(chunk)]),
    };
  });
}
