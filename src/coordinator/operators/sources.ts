import { wholeRange } from "../../../partitions/chunks/store.js";
import { loadFormat } from "../../../partitions/formats/registry.js";
import { addWide, multiplyWide } from "../../../partitions/values/wide.js";
import type { LocalPlan, RangePlan, ScanPlan } from "../../plan/plan.js";
import { newWorkId } from "../job.js";
import { slotsInOrder, storedPieces, type Piece, type Pipeline } from "../pipeline.js";
import { keepColumns, positionsOf } from "./columns.js";
import type { Planning } from "./operator.js";

export async function scan(plan: ScanPlan, { job }: Planning): Promise<Pipeline> {
  const { format, filters } = plan;
  const { maxPartitionBytes, tuning } = job.engine;
  const { reader } = await loadFormat(format);
  const columns = positionsOf(plan.output, plan.columns);
  const partitions = reader.split(plan.source, { columns, filters, maxPartitionBytes, splitBytes: tuning.splitBytes });
  const splits = partitions.flatMap((each, partition) => each.map((split) => ({ partition, split })));
  const [id, slots] = [newWorkId(), slotsInOrder(splits.length)];
  return splits.map(({ partition, split }, i) => ({
    partition,
    source: { kind: "scan", id, format, split, slot: slots[i] },
    steps: [],
    bytes: plan.bytes / splits.length,
  }));
}

export async function local(plan: LocalPlan, { job }: Planning): Promise<Pipeline> {
  const columns = positionsOf(plan.output, plan.columns);
  return plan.partitions.flatMap((chunks, partition) =>
    storedPieces(partition, chunks.map(wholeRange), job.engine.tuning.taskRows, columns),
  );
}

/** Partition `p` of `n` begins at row `floor(p × rows / n)`, as in Spark. */
export async function range(plan: RangePlan, { job }: Planning): Promise<Pipeline> {
  const { step, partitions } = plan;
  const { taskRows } = job.engine.tuning;
  const firstRowOf = (partition: number): number =>
    Number((BigInt(partition) * BigInt(plan.rows)) / BigInt(partitions));
  const pieces: Piece[] = [];
  for (let partition = 0; partition < partitions; partition++) {
    for (let row = firstRowOf(partition), end = firstRowOf(partition + 1); row < end; row += taskRows) {
      const [start, rows] = [addWide(plan.start, multiplyWide(step, row)), Math.min(taskRows, end - row)];
      pieces.push({ partition, source: { kind: "range", start, step, rows }, steps: [], bytes: 8 * rows });
    }
  }
  return keepColumns(pieces, plan.output, plan.columns);
}
