import { DOUBLE } from "../../../partitions/types/data-type.js";
import { isPositional } from "../../../workers/functions/properties.js";
import { mapArgs, type AggregateExpression, type Expression } from "../../../workers/task/expression.js";
import { columnOf, newAttribute, type AggregatePlan } from "../../plan/plan.js";
import { newWorkId } from "../job.js";
import { rangeBytes, runPipeline, type Piece, type Pipeline } from "../pipeline.js";
import { dealBuckets } from "./buckets.js";
import { bind, project, withKeyColumns } from "./columns.js";
import type { Planning } from "./operator.js";
import { sortPipeline } from "./sort.js";

/** Each task aggregates its own rows, the groups are finished by bucket, and a sort puts them in order of first row. */
export async function aggregate(plan: AggregatePlan, { job, prepare }: Planning): Promise<Pipeline> {
  const {
    keyCount,
    inputs: [input],
  } = plan;

  // Only a projection knows where its rows lie, so it computes the arguments that depend on that.
  const available = [...input.output];
  const projected: Expression[] = available.map(columnOf);
  const asColumn = (arg: Expression): Expression => {
    if (!isPositional(arg)) return arg;
    projected.push(arg);
    return columnOf(available[available.push(newAttribute({ ...arg, name: arg.label ?? "value" })) - 1]);
  };
  const calls = plan.expressions.slice(keyCount).map((call) => mapArgs(call, asColumn) as AggregateExpression);
  const rows = project(await prepare(input), projected, input.output);

  const { pipeline, keys } = withKeyColumns(rows, plan.expressions.slice(0, keyCount), available);
  const [id, aggregates] = [newWorkId(), bind(calls, available)];
  const partials = await runPipeline(job, "aggregate", pipeline, () => ({ kind: "aggregate", id, keys, aggregates }));

  const dealt = dealBuckets(partials.flat(), job.engine.tuning.taskRows).filter((ranges) => ranges.length > 0);
  const finishing = (keyCount === 0 && dealt.length === 0 ? [[]] : dealt).map((ranges): Piece => ({
    partition: 0,
    source: { kind: "groups", ranges, keyCount, aggregates },
    steps: [],
    bytes: rangeBytes(ranges),
  }));
  const columns = plan.output.map((_, i) => i);
  return sortPipeline(job, finishing, { keys: [{ column: columns.length, type: DOUBLE }], columns });
}
