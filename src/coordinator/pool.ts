import { createRequire } from "node:module";
import type { Piscina } from "piscina";
import { resultOf, type Outcome } from "../../workers/task/outcome.js";
import type { Task, TaskResult } from "../../workers/task/task.js";

const IDLE_LIFETIME_MS = 10_000;

const require = createRequire(import.meta.url);

/**
 * The worker threads. They start with the first task and end when they have long been idle. A task is handed to
 * Piscina only when a thread is free for it, and in order of arrival, as a task may wait for those before it.
 */
export class Pool {
  private threads?: Piscina<Task, Outcome>;
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private idleTimer?: NodeJS.Timeout;

  constructor(readonly size: number) {}

  async run(task: Task): Promise<TaskResult> {
    if (this.running < this.size) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return resultOf(await this.started().run(task));
    } finally {
      this.release();
    }
  }

  async stop(): Promise<void> {
    const { threads } = this;
    this.threads = undefined;
    clearTimeout(this.idleTimer);
    await threads?.destroy();
  }

  private started(): Piscina<Task, Outcome> {
    clearTimeout(this.idleTimer);
    if (this.threads !== undefined) return this.threads;
    const { Piscina } = require("piscina") as { Piscina: new (options: object) => Piscina<Task, Outcome> };
    return (this.threads = new Piscina({
      filename: require.resolve("#worker"),
      minThreads: this.size,
      maxThreads: this.size,
      // The worker is compiled, so the caller's loaders would only slow it or, like --input-type, stop it.
      execArgv: [],
      // An idle thread has to reach its event loop to let go of what finished stages held.
      atomics: "disabled",
      recordTiming: false,
    }));
  }

  private release(): void {
    const next = this.waiting.shift();
    if (next !== undefined) return next();
    if (--this.running === 0) this.idleTimer = setTimeout(() => void this.stop(), IDLE_LIFETIME_MS).unref();
  }
}
