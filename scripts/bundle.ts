// Bundles the package, because every thread pays for each module file that it loads.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { buildKernels } from "./kernels.js";

const PACKAGES = realpathSync("node_modules");
const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

const INLINED = ["yargs", "fastest-levenshtein", "get-east-asian-width"];

/** Packages stay outside the bundle, but for those that every start needs, and what they use. */
const inlineEssentials: Plugin = {
  name: "inline-essentials",
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path, importer, kind }) => {
      if (path === "string-width") return { path: resolve("src/cli/terminal/help-width.ts") };
      const isInlined = kind === "entry-point" || INLINED.includes(path) || importer.startsWith(PACKAGES);
      return isInlined ? undefined : { external: true };
    });
  },
};

/** `volley run` starts from the modules, so the script can do without what a user's job imports. */
const withoutLibrary: Plugin = {
  name: "without-library",
  setup(bundler) {
    const entries = Object.values(LIBRARY_ENTRIES).map((entry) => resolve(entry).replace(/ts$/, "js"));
    bundler.onResolve({ filter: /index\.js$/ }, ({ path, resolveDir }) =>
      entries.includes(resolve(resolveDir, path)) ? { external: true } : undefined,
    );
  },
};

/** The licences of the packages whose code is in the bundle, which have to travel with it. */
function licencesOf({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const licences = [...folders].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, name), "utf8")}`),
  );
  return licences.join("\n\n");
}

const common: BuildOptions = {
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  target: "node20",
  outdir: "dist",
  logLevel: "warning",
};

const PROGRAMS = "dist/lib/programs.cjs";
/** Only the making of the bytecode needs it by itself. */
const LAUNCHER = "dist/precompiled.js";
const LIBRARY_ENTRIES = { index: "src/index.ts", testing: "src/testing/index.ts" };

/** A full build starts afresh and has types, which tests can do without. */
const isFullBuild = process.argv.includes("--clean");

rmSync(isFullBuild ? "dist" : "dist/lib", { recursive: true, force: true });

await buildKernels();
const [main] = await Promise.all([
  build({
    ...common,
    entryPoints: { ...LIBRARY_ENTRIES, command: "src/cli/main.ts" },
    chunkNames: "lib/[name]-[hash]",
    plugins: [inlineEssentials],
    // Whatever is loaded late is looked up from the installed package, even if a user's bundler has moved this code.
    define: { "import.meta.url": "PACKAGE_URL", BUILT_VERSION: JSON.stringify(version) },
    inject: ["src/package-url.ts"],
    metafile: true,
  }),
  build({
    ...common,
    entryPoints: ["src/launch/cli.ts", "src/launch/worker.ts", "src/launch/precompiled.ts"],
    splitting: false,
  }),
  build({
    ...common,
    entryPoints: ["src/launch/programs.ts"],
    outdir: undefined,
    outfile: PROGRAMS,
    format: "cjs",
    splitting: false,
    plugins: [withoutLibrary, inlineEssentials],
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: '(function (module, require, scriptUrl) { "use strict";' },
    footer: { js: "})" },
  }),
]);
execFileSync(process.execPath, ["scripts/bytecode.js", LAUNCHER], { stdio: ["ignore", "ignore", "inherit"] });
rmSync(LAUNCHER);
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", licencesOf(main.metafile));

if (isFullBuild) {
  const { writeDeclarations } = await import("./declarations.js");
  writeDeclarations(Object.values(LIBRARY_ENTRIES), "dist/types");
}
