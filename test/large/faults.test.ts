import {
  appendFileSync,
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Session, type SessionOptions } from "../../src/index.js";
import { UDFS } from "../support/faults/processes.js";
import { PLACES, prepare, runWholeJob, spillingSession, STAGES } from "../support/faults/whole-job.js";
import { scratchFolder } from "../support/files.js";
import { errorOf } from "../support/sessions.js";

const NOBODY = 65534;
let expected: string;

beforeEach(async () => {
  if (expected !== undefined) return;
  const folder = scratchFolder();
  prepare(folder);
  expected = await runWholeJob(Session.create(), folder);
  expect(expected.split('b"').length - 1).toBe(900);
});

function setUp(options: SessionOptions = {}) {
  const folder = scratchFolder();
  const paths = prepare(folder);
  let awaited: { stage: string; fault: () => void } | undefined;
  const session = spillingSession(folder, {
    onProgress({ stage }) {
      if (stage !== awaited?.stage) return;
      const { fault } = awaited;
      awaited = undefined;
      fault();
    },
    ...options,
  });
  onTestFinished(() => session.stop());

  const write = (fault?: string, place = "", signal?: AbortSignal) =>
    runWholeJob(session, folder, { strike: fault ? { module: UDFS, export: fault, place } : undefined, signal });

  /** The fault comes when the stage's first task has ended. */
  const writeWith = (stage: string, fault: () => void, signal?: AbortSignal) => {
    awaited = { stage, fault };
    return runWholeJob(session, folder, { signal });
  };

  async function expectNoTrace() {
    const { output, outputs, tempDir } = paths;
    expect([readFileSync(output, "utf8"), readdirSync(outputs), readdirSync(tempDir)]).toEqual([
      "old",
      ["result.csv"],
      [],
    ]);
    expect(await write()).toBe(expected);
  }

  return { ...paths, folder, session, write, writeWith, expectNoTrace };
}

/** No folder refuses root, so root runs it as another user. */
async function withoutPrivileges<T>(work: () => Promise<T>) {
  if (process.geteuid?.() !== 0) return work();
  process.seteuid!(NOBODY);
  return work().finally(() => process.seteuid!(0));
}

describe.each(PLACES)("a UDF at the place '%s'", (place) => {
  test("ends its worker once, and no row is lost or doubled", async () => {
    const { write, marker } = setUp();
    expect([await write("dieOnce", place), existsSync(marker)]).toEqual([expected, true]);
  });

  test("ends its worker each time, throws or never returns, and leaves no trace", async () => {
    const { write, expectNoTrace, marker, output } = setUp();
    expect((await errorOf(() => write("dieAlways", place))).code).toBe("WORKER_DIED");
    expect(readFileSync(marker, "utf8")).toBe("died\n".repeat(3));
    await expectNoTrace();

    writeFileSync(output, "old");
    expect((await errorOf(() => write("fail", place))).code).toBe("FAILED_EXECUTE_UDF");
    rmSync(marker);
    const controller = new AbortController();
    const failure = errorOf(() => write("hang", place, controller.signal));
    await vi.waitUntil(() => existsSync(marker), { timeout: 300_000 });
    controller.abort();
    expect((await failure).code).toBe("JOB_CANCELLED");
    await expectNoTrace();
  });
});

describe.each(STAGES)("during the stage '%s'", (stage) => {
  test("all workers die, and no row is lost or doubled", async () => {
    const workers: Worker[] = [];
    const note = (worker: Worker) => workers.push(worker);
    process.on("worker", note);
    onTestFinished(() => void process.off("worker", note));
    const result = await setUp().writeWith(stage, () => workers.forEach((worker) => void worker.terminate()));
    expect([result, workers.length]).toEqual([expected, 4]);
  });

  test.each([2, undefined])("an AbortSignal fires, with workers: %s", async (workers) => {
    const { writeWith, expectNoTrace } = setUp({ workers });
    const controller = new AbortController();
    const error = await errorOf(() => writeWith(stage, () => controller.abort(), controller.signal));
    expect(error.code).toBe("JOB_CANCELLED");
    await expectNoTrace();
  });

  test("the disk fills up", async () => {
    const { writeWith, expectNoTrace, marker, tempDir, output } = setUp();
    vi.stubEnv("NODE_OPTIONS", `--import=${new URL("../support/faults/full-disk.mjs", import.meta.url)}`);
    vi.stubEnv("FULL_DISK_MARKER", marker);
    onTestFinished(() => void vi.unstubAllEnvs());
    const error = await errorOf(() => writeWith(stage, () => writeFileSync(marker, "")));
    expect(error.code).toBe("DISK_FULL");
    expect([tempDir, output].some((path) => error.message.includes(path))).toBe(true);
    rmSync(marker);
    await expectNoTrace();
  });

  test("the temporary files are deleted", async () => {
    const { writeWith, expectNoTrace, tempDir } = setUp({ workers: undefined });
    const error = await errorOf(() =>
      writeWith(stage, () => rmSync(join(tempDir, readdirSync(tempDir)[0]), { recursive: true })),
    );
    expect(error).toMatchObject({ code: "PATH_NOT_FOUND", message: expect.stringContaining(tempDir) });
    await expectNoTrace();
  });

  test("the session is stopped", async () => {
    const { writeWith, session, outputs, output, tempDir } = setUp();
    let stopped: Promise<void> | undefined;
    expect((await errorOf(() => writeWith(stage, () => (stopped = session.stop())))).code).toBe("SESSION_STOPPED");
    await stopped;
    expect([readFileSync(output, "utf8"), readdirSync(outputs), readdirSync(tempDir)]).toEqual([
      "old",
      ["result.csv"],
      [],
    ]);
  });
});

test.each([
  ["is cut short", (text: string) => text.slice(0, 4000)],
  ["grows", (text: string) => text + text],
  ["is rewritten at the same size", (text: string) => text.replaceAll("a", "c")],
])("an input that %s during the scan is named in the error", async (_, change) => {
  const { writeWith, expectNoTrace, input } = setUp();
  const text = readFileSync(input, "utf8");
  const error = await errorOf(() => writeWith("dedup: hash keys", () => writeFileSync(input, change(text))));
  expect(error).toMatchObject({ code: "FILE_CHANGED", message: expect.stringContaining(input) });
  writeFileSync(input, text);
  await expectNoTrace();
});

test.each(STAGES.slice(2))("an input that changes during '%s' has been read already", async (stage) => {
  const { writeWith, input } = setUp({ workers: undefined });
  expect(await writeWith(stage, () => appendFileSync(input, "901,x\n"))).toBe(expected);
});

test.each(["tempDir", "outputs"] as const)("an unwritable %s is named in the error", async (which) => {
  const job = setUp();
  // Loads the modules, which the other user may have no right to read.
  await job.write();
  writeFileSync(job.output, "old");
  for (const path of [job.folder, job.tempDir, job.outputs]) chmodSync(path, path === job[which] ? 0o555 : 0o777);
  const error = await withoutPrivileges(() => errorOf(job.write));
  expect(error).toMatchObject({ code: "PERMISSION_DENIED", message: expect.stringContaining(job[which]) });
  chmodSync(job[which], 0o755);
  await job.expectNoTrace();
});

test("spill files are private to the user", async () => {
  const { writeWith, tempDir } = setUp({ workers: undefined });
  const modes = new Set<number>();
  await writeWith("sort", () => {
    for (const name of readdirSync(tempDir, { recursive: true }))
      modes.add(statSync(join(tempDir, String(name))).mode & 0o777);
  });
  expect(modes).toEqual(new Set([0o700, 0o600]));
});

test("an AbortSignal stops a regular expression that never returns", async () => {
  const { session } = setUp();
  const endless = session.range(40, 41).filter("repeat('a', int(id)) RLIKE '^(a|a)*(a*)*b'");
  expect(await session.range(3).count()).toBe(3);
  expect((await errorOf(() => endless.count({ signal: AbortSignal.timeout(500) }))).code).toBe("JOB_CANCELLED");
  expect(await session.range(3).count()).toBe(3);
});

test("workers that cannot start give an error, and the session recovers", async () => {
  const { write, expectNoTrace } = setUp();
  vi.stubEnv("NODE_OPTIONS", "--import=data:text/javascript,throw(Error('broken'))");
  const error = await errorOf(write).finally(() => vi.unstubAllEnvs());
  expect(error).toMatchObject({ code: "WORKER_DIED", message: expect.stringContaining("broken") });
  await expectNoTrace();
});

test.each([1, "60KB"])("jobs that share a session and a budget of %s fail alone", async (memory) => {
  const { session, tempDir } = setUp({ memory });
  const controller = new AbortController();
  const faults = [undefined, "dieOnce", "hang", undefined, "dieAlways", "fail", undefined];
  const folders = faults.map(() => scratchFolder());
  const markers = folders.map((folder) => prepare(folder).marker);
  const ends = faults.map((fault, i) =>
    runWholeJob(session, folders[i], {
      strike: fault ? { module: UDFS, export: fault, place: PLACES[i] } : undefined,
      signal: fault === "hang" ? controller.signal : undefined,
    }).catch(({ code }) => code),
  );
  await vi.waitUntil(() => existsSync(markers[2]), { timeout: 300_000 });
  controller.abort();
  const [cancelled, died, failed] = ["JOB_CANCELLED", "WORKER_DIED", "FAILED_EXECUTE_UDF"];
  expect(await Promise.all(ends)).toEqual([expected, expected, cancelled, expected, died, failed, expected]);
  expect(readdirSync(tempDir)).toEqual([]);
});
