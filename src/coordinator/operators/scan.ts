import { loadFormat } from "../../../partitions/formats/registry.js";
import type { ScanPlan } from "../../plan/plan.js";
import { newWorkId } from "../job.js";
import { slotsInOrder, type Pipeline } from "../pipeline.js";
import { positionsOf } from "./columns.js";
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
