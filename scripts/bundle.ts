// Bundles the package, because every thread pays for each module file that it loads.
import { rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";

const common: BuildOptions = {
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  outdir: "dist",
  logLevel: "warning",
};

if (process.argv.includes("--clean")) rmSync("dist", { recursive: true, force: true });

await Promise.all([
  build({
    ...common,
    entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts" },
    splitting: true,
    chunkNames: "lib/[name]-[hash]",
  }),
  build({
    ...common,
    entryPoints: { worker: "workers/main.ts" },
    splitting: true,
    chunkNames: "lib/worker-[name]-[hash]",
  }),
]);
