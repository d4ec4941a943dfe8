import type { StoredChunk } from "../../../partitions/chunks/store.js";
import { partitionCount } from "../../plan/partition-count.js";
import type { CachePlan, Plan } from "../../plan/plan.js";
import { runPipeline, type Pipeline } from "../pipeline.js";
import type { Planning } from "./operator.js";
import { local } from "./sources.js";

/** By a cache node's source, so the rows go when no frame is left that could use them. */
const cached = new WeakMap<Plan, StoredChunk[][]>();

export function dropCache({ source }: CachePlan): void {
  cached.delete(source);
}

export async function cache({ source, output }: CachePlan, planning: Planning): Promise<Pipeline> {
  const partitions = cached.get(source) ?? (await store(source, planning));
  cached.set(source, partitions);
  return local({ kind: "local", inputs: [], expressions: [], output, columns: source.output, partitions }, planning);
}

async function store(source: Plan, { job, prepareWhole }: Planning): Promise<StoredChunk[][]> {
  const pipeline = await prepareWhole(source);
  const partitions = Array.from({ length: partitionCount(source) }, (): StoredChunk[] => []);
  const results = await runPipeline(job, "cache", pipeline, () => ({ kind: "store" }));
  results.forEach((chunks, i) => chunks.forEach((chunk) => partitions[pipeline[i].partition].push(chunk)));
  return partitions;
}
