import { concat } from "../../../partitions/chunks/concat.js";
import { wholeRange } from "../../../partitions/chunks/store.js";
import { keyAt, keysOfVector, keysToVector } from "../../../workers/merge/keys.js";
import { sortedOrder } from "../../../workers/merge/radix-sort.js";
import type { SortedRun, Splitter } from "../../../workers/task/merge.js";
import type { SortSink } from "../../../workers/task/task.js";
import type { SortPlan } from "../../plan/plan.js";
import type { Job } from "../job.js";
import { rangeBytes, runPipeline, type Piece, type Pipeline } from "../pipeline.js";
import { totalRows } from "./buckets.js";
import { positionsOf, withKeyColumns } from "./columns.js";
import type { Planning } from "./operator.js";

const SAMPLES_PER_TASK = 128;
// Multiples of it fall evenly, so that runs of like data do not all sample the same keys.
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface SortJob extends Pick<SortSink, "keys" | "columns" | "limit" | "sampledKeys"> {
  readonly withinPartitions?: boolean;
}

export async function sort(plan: SortPlan, { job, prepare }: Planning): Promise<Pipeline> {
  const {
    limit,
    withinPartitions,
    inputs: [input],
  } = plan;
  const { pipeline, keys } = withKeyColumns(await prepare(input), plan.expressions, input.output);
  const ordered = keys.map((key, i) => ({ ...key, order: plan.orders[i] }));
  return sortPipeline(job, pipeline, {
    keys: ordered,
    columns: positionsOf(plan.output, input.output),
    limit,
    withinPartitions,
  });
}

/** Each task sorts its own rows into runs; then each piece of the result merges one range of keys from all runs. */
export async function sortPipeline(
  job: Job,
  pipeline: Pipeline,
  { withinPartitions, ...sorting }: SortJob,
): Promise<Pipeline> {
  const { taskRows } = job.engine.tuning;
  const sampleStride = Math.ceil(taskRows / SAMPLES_PER_TASK);
  const sinkOf = (i: number): SortSink => ({
    kind: "sort",
    ...sorting,
    sampleStride,
    samplePhase: (i * GOLDEN_RATIO) % 1,
  });
  const byPartition = new Map<number, SortedRun[]>();
  for (const [i, runs] of (await runPipeline(job, "sort", pipeline, sinkOf)).entries()) {
    const partition = withinPartitions ? pipeline[i].partition : 0;
    for (const run of runs) (byPartition.get(partition) ?? byPartition.set(partition, []).get(partition))?.push(run);
  }
  return [...byPartition].flatMap(([partition, sorted]) => {
    const runs = sorted.map(({ chunk }) => chunk);
    const chosen = sorting.sampledKeys === 0 ? [] : chooseSplitters(sorted, Math.ceil(totalRows(sorted) / taskRows));
    const splitters = sorting.sampledKeys === undefined ? chosen : chosen.map((splitter) => ({ ...splitter, run: -1 }));
    const bytes = rangeBytes(runs.map(wholeRange)) / (splitters.length + 1);
    return [undefined, ...splitters].map((from, i): Piece => ({
      partition,
      source: { kind: "merge", runs, from, to: splitters[i] },
      steps: [],
      bytes,
    }));
  });
}

function chooseSplitters(runs: readonly SortedRun[], pieces: number): Splitter[] {
  if (pieces <= 1) return [];
  const places = runs.flatMap(({ sampleRows }, run) => Array.from(sampleRows, (row) => ({ run, row })));
  const samples = keysOfVector(concat(runs.map((run) => keysToVector(run.samples))));
  const order = sortedOrder(samples);
  const count = Math.min(pieces - 1, order.length);
  return Array.from({ length: count }, (_, i) => {
    const sample = order[Math.floor(((i + 1) * order.length) / (count + 1))];
    return { key: keyAt(samples, sample), ...places[sample] };
  });
}
