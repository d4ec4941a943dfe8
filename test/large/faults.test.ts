import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { TUNING } from "../../src/api/session-options.js";
import { F, Session, udf, type DataFrame, type SessionOptions } from "../../src/index.js";
import { scratchFolder } from "../support/files.js";
import { errorOf } from "../support/sessions.js";

const FAULTS = new URL("../support/faults.mjs", import.meta.url);
const PLACES = ["scan", "after ids", "after dedup", "join's right side", "after join", "after sort"];
const STAGES = ["dedup: hash keys", "dedup: find repeats", "join: hash keys", "join: fill buckets", "sort", "write"];

/** A job with every kind of stage, which spills, and an old result at its destination. */
function setUp(options: SessionOptions = {}) {
  const folder = scratchFolder();
  const [input, tempDir, outputs, marker] = ["in.csv", "temp", "out", "marker"].map((name) => join(folder, name));
  const output = join(outputs, "result.csv");
  for (const path of [tempDir, outputs]) mkdirSync(path);
  writeFileSync(input, Array.from({ length: 2000 }, (_, i) => `${(i * 37) % 900},"a\nb"\n`).join(""));
  writeFileSync(output, "old");
  const tuning = { chunkRows: 100, taskRows: 150, splitBytes: 2000, leastTaskBytes: 3000 };
  const session = Session.create({
    workers: 2,
    memory: "20KB",
    tempDir,
    [TUNING]: tuning,
    ...options,
  } as SessionOptions);
  onTestFinished(() => session.stop());

  async function write(fault?: string, place?: string, signal?: AbortSignal) {
    const strike = udf({ module: FAULTS, export: fault ?? "fail" }, "int", { context: { at: 500, marker } });
    const at = (here: string) => (df: DataFrame) => (here === place ? df.withColumn("k", strike("k")) : df);
    const right = session.range(0, 900, 2).selectExpr("int(id) AS k", "id AS v").transform(at("join's right side"));
    const frame = (await session.read.csv(input, { schema: "k int, s string" }))
      .transform(at("scan"))
      .withColumn("id", F.monotonicallyIncreasingId())
      .transform(at("after ids"))
      .dropDuplicates("k")
      .transform(at("after dedup"))
      .join(right, "k", "full")
      .transform(at("after join"))
      .sort(F.desc("v"))
      .transform(at("after sort"));
    await frame.write.csv(output, { mode: "overwrite", signal });
    return readFileSync(output, "utf8");
  }

  async function expectNoTrace() {
    expect([readFileSync(output, "utf8"), readdirSync(outputs)]).toEqual(["old", ["result.csv"]]);
    expect(readdirSync(tempDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())).toEqual(
      [],
    );
    expect((await write()).split('b"').length - 1).toBe(900);
  }

  return { write, expectNoTrace, marker, session };
}

describe.each(PLACES)("a fault in the %s", (place) => {
  test("a worker that dies has its task run again, with no row lost or doubled", async () => {
    const { write, marker } = setUp();
    expect(await write("dieOnce", place)).toBe(await write());
    expect(existsSync(marker)).toBe(true);
  });

  test.each([
    ["dieAlways", "WORKER_DIED"],
    ["fail", "FAILED_EXECUTE_UDF"],
  ])("%s gives %s and leaves no trace", async (fault, code) => {
    const { write, expectNoTrace } = setUp();
    expect((await errorOf(() => write(fault, place))).code).toBe(code);
    await expectNoTrace();
  });

  test("a signal stops a function that never returns", async () => {
    const { write, expectNoTrace, marker } = setUp();
    const controller = new AbortController();
    const failure = errorOf(() => write("hang", place, controller.signal));
    await vi.waitUntil(() => existsSync(marker), { timeout: 60_000 });
    controller.abort();
    expect((await failure).code).toBe("JOB_CANCELLED");
    await expectNoTrace();
  });
});

test.each(STAGES)("a signal during the stage '%s' leaves no trace", async (name) => {
  const controller = new AbortController();
  const { write, expectNoTrace } = setUp({ onProgress: ({ stage }) => stage === name && controller.abort() });
  expect((await errorOf(() => write(undefined, undefined, controller.signal))).code).toBe("JOB_CANCELLED");
  await expectNoTrace();
});

test("a signal stops a regular expression that never returns", async () => {
  const { session } = setUp();
  const endless = session.range(40, 41).filter("repeat('a', int(id)) RLIKE '^(a|a)*(a*)*b'");
  expect((await errorOf(() => endless.count({ signal: AbortSignal.timeout(1500) }))).code).toBe("JOB_CANCELLED");
  expect(await session.range(3).count()).toBe(3);
});

test("a folder for temporary files that cannot be written is named in the error", async () => {
  const tempDir = join(scratchFolder(), "file");
  writeFileSync(tempDir, "");
  const { write } = setUp({ tempDir });
  expect(await errorOf(write)).toMatchObject({ name: "VolleyError", message: expect.stringContaining(tempDir) });
});
