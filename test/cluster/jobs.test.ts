import { expect, test } from "vitest";
import { errorOf, sessionFor } from "../support/sessions.js";
import { REMOTE, startEndlessJob } from "./support.js";

const cluster = sessionFor("inline", { remote: REMOTE });

/** It would wait for ever if an endless job still held both executors. */
async function expectFreeExecutors() {
  expect(await cluster.range(0, 1000, 1, 2).filter("id % 2 = 0").count()).toBe(500);
}

test("a cancelled job is interrupted on the server", async () => {
  const controller = new AbortController();
  const { failure } = await startEndlessJob(REMOTE, controller.signal);
  controller.abort();
  expect((await failure).code).toBe("JOB_CANCELLED");
  await expectFreeExecutors();
});

test("stopping a session ends its jobs", async () => {
  const { session, failure } = await startEndlessJob(REMOTE);
  await session.stop();
  expect((await failure).code).toBe("SESSION_STOPPED");
  expect((await errorOf(() => session.range(1).count())).code).toBe("SESSION_STOPPED");
  await expectFreeExecutors();
});

test("leaving a loop over the rows ends the job", async () => {
  const rows = cluster.range(3).union(cluster.range(0, 1e15, 1, 2).filter("xxhash64(id) = 0"));
  for await (const row of rows) {
    expect(row).toEqual({ id: 0n });
    break;
  }
  await expectFreeExecutors();
});

test("a result of 400 MB arrives whole, and no faster than it is taken", async () => {
  const [rows, width] = [400_000, 1000];
  const df = cluster.range(0, rows, 1, 16).selectExpr("id", `repeat(lpad(string(id), 10, 'x'), ${width / 10}) text`);
  const before = process.memoryUsage().arrayBuffers;
  let [count, wrong] = [0, 0];
  for await (const { id, text } of df) {
    if (count === 0) {
      // The executors take jobs in turn, so all rows are ready on the server once a later job has run.
      await expectFreeExecutors();
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan((rows * width) / 2);
    }
    if (
      id !== BigInt(count) ||
      text !==
        String(count)
          .padStart(10, "x")
          .repeat(width / 10)
    )
      wrong++;
    count++;
  }
  expect({ count, wrong }).toEqual({ count: rows, wrong: 0 });
});
