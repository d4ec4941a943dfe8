import { partitionCount } from "../../plan/partition-count.js";
import type { CoalescePlan, FilterPlan, ProjectPlan } from "../../plan/plan.js";
import { newWorkId } from "../job.js";
import { addStep, type Pipeline } from "../pipeline.js";
import { bind, keepColumns, placements, positionsOf, project } from "./columns.js";
import type { Planning } from "./operator.js";

export async function projection(
  { inputs: [input], expressions }: ProjectPlan,
  { prepare }: Planning,
): Promise<Pipeline> {
  return project(await prepare(input), expressions, input.output);
}

export async function filter(
  { inputs: [input], expressions, output }: FilterPlan,
  { prepare }: Planning,
): Promise<Pipeline> {
  const pipeline = await prepare(input);
  const [condition] = bind(expressions, input.output);
  const [id, columns, places] = [newWorkId(), positionsOf(output, input.output), placements(pipeline, expressions)];
  return addStep(pipeline, (_, i) => ({ kind: "filter", id, condition, columns, placement: places[i] }));
}

/** Neighbouring partitions merge, so no row moves. */
export async function coalesce(plan: CoalescePlan, { prepare }: Planning): Promise<Pipeline> {
  const [input] = plan.inputs;
  const [from, to] = [partitionCount(input), partitionCount(plan)];
  const pipeline = keepColumns(await prepare(input), plan.output, input.output);
  return pipeline.map((piece) => ({ ...piece, partition: Math.floor((piece.partition * to) / from) }));
}
