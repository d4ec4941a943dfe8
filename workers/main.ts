import { VolleyError } from "../partitions/errors.js";
import { StageState } from "./run/context.js";
import { runTask } from "./run/run-task.js";
import { faultOutcome, type Outcome } from "./task/outcome.js";
import type { Task } from "./task/task.js";

/** No message says that a stage has ended, so its state goes once it has lain unused for this long. */
const STATE_LIFETIME_MS = 500;

const stages = new Map<number, { readonly state: StageState; readonly expiry: NodeJS.Timeout }>();

/** The entry of a pool thread. It never throws, so that the coordinator can tell a failed task from a dead thread. */
export default async function main(task: Task): Promise<Outcome> {
  const earlier = stages.get(task.stage);
  clearTimeout(earlier?.expiry);
  const state = earlier?.state ?? new StageState();
  try {
    return { result: await runTask(task, state) };
  } catch (error) {
    return error instanceof VolleyError ? faultOutcome(error) : { thrown: error };
  } finally {
    stages.set(task.stage, { state, expiry: forgetLater(task.stage) });
  }
}

function forgetLater(stage: number): NodeJS.Timeout {
  return setTimeout(() => {
    stages.get(stage)?.state.release();
    stages.delete(stage);
  }, STATE_LIFETIME_MS).unref();
}
