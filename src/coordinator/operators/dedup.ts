import { wholeRange } from "../../../partitions/chunks/store.js";
import type { DedupPlan } from "../../plan/plan.js";
import { rangeBytes, runPipeline, type Piece, type Pipeline } from "../pipeline.js";
import { dealBuckets, totalRows } from "./buckets.js";
import { positionsOf, withKeyColumns } from "./columns.js";
import type { Planning } from "./operator.js";

/** Stores the rows, marks the repeats by their keys alone, and reads the rest back where they lie. */
export async function dedup(
  { inputs: [input], expressions, output }: DedupPlan,
  { job, prepare }: Planning,
): Promise<Pipeline> {
  const { pipeline, keys } = withKeyColumns(await prepare(input), expressions, input.output);
  const columns = positionsOf(output, input.output);
  const stored = await runPipeline(job, "dedup: hash keys", pipeline, () => ({ kind: "keyed", keys, columns }));

  const keyed = stored.flat().map((part) => part.keys);
  const dropped = new Uint8Array(new SharedArrayBuffer(totalRows(keyed)));
  const tasks = dealBuckets(keyed, job.engine.tuning.taskRows).filter((ranges) => ranges.length > 0);
  const work = tasks.map((ranges) => ({ kind: "markDuplicates", ranges, dropped }) as const);
  for await (const count of job.run<number>({ name: "dedup: find repeats", work, bytes: rangeBytes(tasks.flat()) })) {
    job.duplicatesDropped += count;
  }

  let firstRow = 0;
  return stored.flatMap((parts, i) =>
    parts.map(({ rows }): Piece => {
      const ranges = [wholeRange(rows)];
      const source = {
        kind: "stored",
        ranges,
        dropped: dropped.subarray(firstRow, (firstRow += rows.length)),
      } as const;
      return { partition: pipeline[i].partition, source, steps: [], bytes: rangeBytes(ranges) };
    }),
  );
}
