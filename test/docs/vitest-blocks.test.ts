// The blocks fenced `ts vitest` declare tests, so they are imported as part of this file.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { blocksOf, ROOT } from "./pages.js";

const page = "docs/testing.md";

for (const { code, line } of blocksOf(page).filter(({ info }) => info === "ts vitest")) {
  describe(`${page}, line ${line}`, async () => {
    // Inside the package, where its own name resolves.
    mkdirSync(join(ROOT, ".data"), { recursive: true });
    const folder = mkdtempSync(join(ROOT, ".data", "docs-"));
    writeFileSync(join(folder, "block.ts"), code);
    await import(join(folder, "block.ts")).finally(() => rmSync(folder, { recursive: true }));
  });
}
