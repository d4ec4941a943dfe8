import { setImmediate as nextTurn } from "node:timers/promises";
import { VolleyError } from "../../partitions/errors.js";
import { WarningLog, type Warning } from "../../partitions/warnings.js";
import { StageState } from "../../workers/run/context.js";
import { runTask } from "../../workers/run/run-task.js";
import type { JobSettings, Task, TaskResult, Work } from "../../workers/task/task.js";
import { microsNow } from "../plan/constants.js";
import type { Pool } from "./pool.js";
import type { EngineSettings } from "./settings.js";

/** What a job counted on its way. */
export interface JobTotals {
  /** From files. */
  readonly rowsRead: number;
  readonly duplicatesDropped: number;
  /** Written to temporary files, for lack of memory. */
  readonly bytesSpilled: number;
  readonly warnings: readonly Warning[];
}

export interface Stage {
  readonly name: string;
  readonly work: readonly Work[];
  /** About how much data it takes in. */
  readonly bytes: number;
}

/** How many tasks for each thread may be under way or finished before their results are taken. */
const TASKS_AHEAD = 3;
const LONGEST_INLINE_TURN_MS = 20;

let nextId = 0;

/** For a stage, a step or a scan. */
export function newWorkId(): number {
  return nextId++;
}

/** One action: its settings, its stages one after another, and what they report. */
export class Job {
  readonly settings: JobSettings;
  readonly warnings = new WarningLog();
  rowsRead = 0;
  duplicatesDropped = 0;
  bytesSpilled = 0;

  constructor(
    readonly engine: EngineSettings,
    private readonly pool: Pool,
    private readonly signals: readonly AbortSignal[],
  ) {
    this.settings = {
      ansi: engine.ansi,
      timeZone: engine.timeZone,
      now: microsNow(),
      chunkRows: engine.tuning.chunkRows,
    };
  }

  async runAll<T>(stage: Stage): Promise<T[]> {
    const results: T[] = [];
    for await (const result of this.run<T>(stage)) results.push(result);
    return results;
  }

  /**
   * Gives the results in the order of the tasks, so that warnings and the first error do not depend on timing.
   * However it ends, no task of the stage is still running by then.
   */
  async *run<T>({ name, work, bytes }: Stage): AsyncGenerator<T> {
    this.throwIfAborted();
    const stage = newWorkId();
    const flags = new Int32Array(new SharedArrayBuffer(4 * work.length));
    const tasks = work.map((each, i): Task => ({
      stage,
      settings: this.settings,
      cancelled: flags.subarray(i, i + 1),
      work: each,
    }));
    const cancel = (): void => void flags.fill(1);
    for (const signal of this.signals) signal.addEventListener("abort", cancel);
    const onPool = this.engine.forcePool || bytes > this.engine.tuning.inlineBytes;
    let tasksDone = 0;
    try {
      for await (const result of onPool ? runOnPool(tasks, flags, this.pool) : runInline(tasks)) {
        this.throwIfAborted();
        this.rowsRead += result.rowsRead;
        for (const warning of result.warnings) this.warnings.add(warning);
        this.engine.onProgress?.({ stage: name, tasksDone: ++tasksDone, tasks: tasks.length, rowsRead: this.rowsRead });
        yield result.value as T;
      }
    } catch (error) {
      this.throwIfAborted();
      throw error;
    } finally {
      for (const signal of this.signals) signal.removeEventListener("abort", cancel);
    }
  }

  throwIfAborted(): void {
    const signal = this.signals.find(({ aborted }) => aborted);
    if (signal === undefined) return;
    throw signal.reason instanceof VolleyError
      ? signal.reason
      : new VolleyError("JOB_CANCELLED", "The job was cancelled.");
  }

  totals(): JobTotals {
    const { rowsRead, duplicatesDropped, bytesSpilled } = this;
    return { rowsRead, duplicatesDropped, bytesSpilled, warnings: this.warnings.list() };
  }

  reportWarnings(): void {
    for (const warning of this.warnings.list()) this.engine.onWarning(warning);
  }
}

async function* runInline(tasks: readonly Task[]): AsyncGenerator<TaskResult> {
  const state = new StageState();
  let turnStart = performance.now();
  for (const task of tasks) {
    yield await runTask(task, state);
    if (performance.now() - turnStart < LONGEST_INLINE_TURN_MS) continue;
    await nextTurn();
    turnStart = performance.now();
  }
}

async function* runOnPool(tasks: readonly Task[], flags: Int32Array, pool: Pool): AsyncGenerator<TaskResult> {
  const underWay: Promise<TaskResult>[] = [];
  let started = 0;
  try {
    while (started < tasks.length || underWay.length > 0) {
      for (; started < tasks.length && underWay.length < TASKS_AHEAD * pool.size; started++) {
        const successors = started + 1;
        const result = pool.run(tasks[started]);
        // Those after a failed task may be waiting for it. Those before it go on, as one might fail too.
        result.catch(() => flags.fill(1, successors));
        underWay.push(result);
      }
      yield await (underWay.shift() as Promise<TaskResult>);
    }
  } finally {
    flags.fill(1);
    await Promise.allSettled(underWay);
  }
}
