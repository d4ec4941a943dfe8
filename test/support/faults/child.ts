// A program that uses the library and meets a fault. Its one argument is an `Order`, as JSON.
import { Session } from "../../../src/index.js";
import { type Commit, NEW, writeIds } from "./commits.js";
import { beforeEachChange } from "./file-steps.js";
import { runWholeJob, spillingSession, type Strike } from "./whole-job.js";

export interface Order {
  folder: string;
  /** Without it, the whole job runs. */
  commit?: Commit;
  /** One write for each of these first ids. */
  firsts?: number[];
  /** Only reads this path. */
  read?: string;
  /** It sends itself this, at the stage or before the change to the file system with this number. */
  signal?: NodeJS.Signals;
  at?: string | number;
  strike?: Strike;
  listener?: keyof typeof LISTENERS;
}

const LISTENERS = {
  "carries on": () => process.once("SIGINT", () => console.log("heard")),
  exits: () => process.on("SIGINT", () => process.exit(7)),
  "acts only when alone": () =>
    process.on("SIGINT", function leave() {
      if (process.listenerCount("SIGINT") === 1) process.off("SIGINT", leave).kill(process.pid, "SIGINT");
    }),
};

const { folder, commit, firsts = [NEW], read, signal, at, strike, listener }: Order = JSON.parse(process.argv[2]);
let hasStruck = false;

function reach(point: string | number) {
  if (point !== at || hasStruck) return;
  hasStruck = true;
  console.log("struck");
  process.kill(process.pid, signal);
}

if (listener !== undefined) LISTENERS[listener]();
beforeEachChange((_, step) => reach(step));
try {
  if (read !== undefined) await Session.create().read.csv(read);
  else if (commit !== undefined) for (const first of firsts) await writeIds(Session.create(), folder, commit, first);
  else await runWholeJob(spillingSession(folder, { onProgress: ({ stage }) => reach(stage) }), folder, { strike });
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}
