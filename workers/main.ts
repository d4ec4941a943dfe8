import { VolleyError } from "../partitions/errors.js";
import { StageState } from "./run/context.js";
import { runTask } from "./run/run-task.js";
import { faultOutcome, type Outcome } from "./task/outcome.js";
import type { Task } from "./task/task.js";

/** No message says that a job has ended, so the state of its last stage goes once it has lain unused for this long. */
const STATE_LIFETIME_MS = 500;

const jobs = new Map<number, { readonly stage: number; readonly state: StageState; readonly expiry: NodeJS.Timeout }>();

/** The entry of a pool thread. It never throws, so that the coordinator can tell a failed task from a dead thread. */
export default async function main(task: Task): Promise<Outcome> {
  const { job } = task.settings;
  const earlier = jobs.get(job);
  clearTimeout(earlier?.expiry);
  if (earlier?.stage !== task.stage) forget(job);
  const state = jobs.get(job)?.state ?? new StageState();
  try {
    return { result: await runTask(task, state) };
  } catch (error) {
    return error instanceof VolleyError ? faultOutcome(error) : { thrown: error };
  } finally {
    jobs.set(job, { stage: task.stage, state, expiry: setTimeout(forget, STATE_LIFETIME_MS, job).unref() });
  }
}

function forget(job: number): void {
  jobs.get(job)?.state.release();
  jobs.delete(job);
}
