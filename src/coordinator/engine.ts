import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onFile, VolleyError } from "../../partitions/errors.js";
import { Job } from "./job.js";
import { removeAtExit } from "./leftovers.js";
import { Pool } from "./pool.js";
import type { EngineSettings } from "./settings.js";

/** What the jobs of one session share. */
export class Engine {
  private readonly pool: Pool;
  private readonly stopped = new AbortController();
  private folder?: { readonly path: string; readonly keep: () => void };
  private temporaryFiles = 0;

  constructor(readonly settings: EngineSettings) {
    this.pool = new Pool(settings.workers);
  }

  startJob(signal?: AbortSignal): Job {
    return new Job(this.settings, this.pool, signal ? [signal, this.stopped.signal] : [this.stopped.signal]);
  }

  /** Runs `work` as one job, and reports its warnings if it succeeds. */
  async run<T>(signal: AbortSignal | undefined, work: (job: Job) => Promise<T>): Promise<T> {
    const job = this.startJob(signal);
    const result = await work(job);
    job.reportWarnings();
    return result;
  }

  /** A new path in a folder that only this user can read, and that goes with the session. */
  temporaryPath(): string {
    if (this.folder === undefined) {
      const { tempDir } = this.settings;
      const path = onFile("write", tempDir, () => {
        mkdirSync(tempDir, { recursive: true });
        return mkdtempSync(join(tempDir, "volley-"));
      });
      this.folder = { path, keep: removeAtExit(path) };
    }
    return join(this.folder.path, String(this.temporaryFiles++));
  }

  async stop(): Promise<void> {
    this.stopped.abort(new VolleyError("SESSION_STOPPED", "The session has been stopped."));
    await this.pool.stop();
    if (this.folder === undefined) return;
    rmSync(this.folder.path, { recursive: true, force: true });
    this.folder.keep();
  }
}
