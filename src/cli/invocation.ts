import type { InferredOptionTypes } from "yargs";
import { VolleyError } from "../../partitions/errors.js";
import { describeWarning, type Warning } from "../../partitions/warnings.js";
import type { SessionOptions } from "../api/session-options.js";
import { Session } from "../api/session.js";
import { EXIT, Interruption, UsageError } from "./failures.js";
import { countFlag, grouped, textFlag } from "./flag-types.js";
import { printNotice, printStatus } from "./terminal/messages.js";
import { progressDisplay } from "./terminal/progress.js";
import { describeTotals, type Totals } from "./terminal/summary.js";

export const SESSION_FLAGS = grouped("Session:", {
  workers: countFlag("workers", 1, "Threads in the pool; by default one a core"),
  "max-partition-bytes": textFlag("max-partition-bytes", "How much of a file makes one partition; 128MB by default"),
  "temp-dir": textFlag("temp-dir", "Where temporary files go"),
  "time-zone": textFlag("time-zone", "The zone in which timestamps are read and printed; UTC by default"),
  ansi: { type: "boolean", describe: "Fail where a value would become null or wrap round" },
  quiet: { type: "boolean", alias: "q", describe: "Print no progress and no summary" },
} as const);

type SessionArgs = InferredOptionTypes<typeof SESSION_FLAGS>;

export interface Invocation {
  readonly session: Session;
  /** Aborts, with an `Interruption`, on Ctrl-C or SIGTERM. */
  readonly signal: AbortSignal;
}

/** Runs a command's work in a session of its own. If the work gives totals, they make the closing summary. */
export async function invoke(
  args: SessionArgs,
  work: (invocation: Invocation) => Promise<Totals | undefined>,
): Promise<void> {
  const warnings: Warning[] = [];
  const session = createSession(args, {
    onProgress: args.quiet ? undefined : progressDisplay(),
    onWarning(warning) {
      warnings.push(warning);
      printNotice("warning", describeWarning(warning));
    },
  });
  const signal = interruptSignal();
  try {
    const totals = await work({ session, signal });
    if (totals !== undefined && !args.quiet) printStatus(describeTotals(totals, warnings, performance.now()));
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    await session.stop();
  }
}

function createSession(args: SessionArgs, listeners: SessionOptions): Session {
  try {
    return Session.create({
      workers: args.workers,
      maxPartitionBytes: args["max-partition-bytes"],
      tempDir: args["temp-dir"],
      timeZone: args["time-zone"],
      ansi: args.ansi,
      ...listeners,
    });
  } catch (error) {
    throw error instanceof VolleyError ? new UsageError(error.message) : error;
  }
}

/** A second signal ends the process at once; the engine's exit hook still removes unfinished output. */
function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void =>
    controller.signal.aborted ? process.exit(EXIT.interrupted) : controller.abort(new Interruption());
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
