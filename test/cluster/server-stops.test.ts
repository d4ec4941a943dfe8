import { expect, test } from "vitest";
import { errorOf } from "../support/sessions.js";
import { REMOTE, SERVER_PID, startEndlessJob } from "./support.js";

test.skipIf(SERVER_PID === undefined)("a server that stops mid-job fails the job, and the next", async () => {
  const { session, failure } = await startEndlessJob(REMOTE);
  process.kill(SERVER_PID!, "SIGKILL");
  expect(await failure).toMatchObject({ name: "VolleyError", code: "CONNECTION_LOST" });
  expect((await errorOf(() => session.range(1).count())).code).toBe("CONNECTION_FAILED");
});
