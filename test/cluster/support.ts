import { expect, inject, onTestFinished } from "vitest";
import { type DataFrame, Session, type SessionOptions } from "../../src/index.js";
import { errorOf, sessionFor } from "../support/sessions.js";

export const { address: REMOTE, pid: SERVER_PID } = inject("spark");

/** Settles once a job that would take both executors for days is running. */
export async function startEndlessJob(remote: string, signal?: AbortSignal) {
  let onProgress!: () => void;
  const running = new Promise<void>((resolve) => (onProgress = resolve));
  const session = Session.create({ remote, onProgress });
  onTestFinished(() => session.stop());
  const failure = errorOf(() => session.range(0, 1e15, 1, 2).selectExpr("max(xxhash64(id))").collect({ signal }));
  expect(await Promise.race([running.then(() => "running"), failure])).toBe("running");
  return { session, failure };
}

export function sorted<T>(rows: readonly T[]) {
  const keyOf = (row: T) => JSON.stringify(row, (_, value) => (typeof value === "bigint" ? String(value) : value));
  return rows
    .map((row) => ({ row, key: keyOf(row) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ row }) => row);
}

/** Two sessions that differ only in `remote`. Call it while the suite is being defined. */
export function bothSessions(options: SessionOptions = {}) {
  const local = sessionFor("inline", options);
  const cluster = sessionFor("inline", { ...options, remote: REMOTE });

  /** Checks that a frame has the same types and rows in both, and that there are some. */
  async function expectSame(build: (session: Session) => DataFrame | Promise<DataFrame>, { ordered = false } = {}) {
    const [here, there] = await Promise.all(
      [local, cluster].map(async (session) => {
        const df = await build(session);
        const rows = await df.collectArrays();
        return { dtypes: df.dtypes, rows: ordered ? rows : sorted(rows) };
      }),
    );
    expect(here.rows.length).toBeGreaterThan(0);
    expect(there).toEqual(here);
  }

  return { local, cluster, expectSame };
}
