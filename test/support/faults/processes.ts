import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import type { Order } from "./child.js";

export const UDFS = fileURLToPath(new URL("udfs.mjs", import.meta.url));

const useBuiltPackage: Plugin = {
  name: "use-built-package",
  setup: (bundler) =>
    bundler.onResolve({ filter: /src\/index\.js$/ }, () => ({
      path: new URL("../../../dist/index.js", import.meta.url).href,
      external: true,
    })),
};

/** Gives a function that starts child.ts, compiled once for the suite. `limits` is a shell command to run before it. */
export function childStarter() {
  let folder: string;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "volley-test-"));
    const [entry, outfile] = [fileURLToPath(new URL("child.ts", import.meta.url)), join(folder, "child.mjs")];
    await build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      platform: "node",
      format: "esm",
      plugins: [useBuiltPackage],
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (order: Order, limits = ":") => {
    const command = [process.execPath, join(folder, "child.mjs"), JSON.stringify(order)];
    const child = spawn("sh", ["-c", `${limits}; exec "$@"`, "sh", ...command]);
    onTestFinished(() => void child.kill("SIGKILL"));
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
    return { child, ended: once(child, "close").then(([code, signal]) => ({ end: signal ?? code, printed })) };
  };
}
