import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const LAST = "test/cluster/server-stops.test.ts";
const shared = { maxWorkers: 1, maxConcurrency: 6, isolate: false, testTimeout: 300_000, hookTimeout: 120_000 };

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    globalSetup: "test/cluster/global-setup.ts",
    projects: [
      {
        test: {
          ...shared,
          name: "cluster",
          include: ["test/cluster/*.test.ts"],
          exclude: [LAST],
          sequence: { groupOrder: 1 },
        },
      },
      // It ends the server.
      { test: { ...shared, name: "last", include: [LAST], sequence: { groupOrder: 2 } } },
    ],
  },
});
