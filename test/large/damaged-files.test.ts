import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  damages,
  type Format,
  FORMATS,
  readDamaged,
  readOptions,
  save,
  tables,
} from "../partitions/formats/round-trips.js";
import { scratchFolder } from "../support/files.js";
import { sessionFor } from "../support/sessions.js";

const SEED = Number(process.env.VOLLEY_FUZZ_SEED ?? 1);
const TABLES = Number(process.env.VOLLEY_FUZZ_TABLES ?? 30);
const ARROW_SAMPLES = fileURLToPath(new URL("../partitions/formats/arrow/samples", import.meta.url));

const WRITE_OPTIONS: Record<Format, object[]> = {
  csv: [{}, { sep: ";", quoteAll: true }, { encoding: "UTF-16LE" }],
  json: [{}, { ignoreNullFields: false }],
  arrow: [{}, { stream: true }],
  parquet: [{ compression: "none" }, { compression: "none" }, {}, { compression: "zstd" }, { compression: "gzip" }],
};

describe("damaged files", () => {
  const session = sessionFor("inline");

  async function refusals(format: Format, path: string, options: object, seed: number, numRuns: number) {
    const copy = join(scratchFolder(), `copy.${format}`);
    let refused = 0;
    for (const damage of fc.sample(damages, { seed, numRuns })) {
      refused += Number(await readDamaged(session, format, path, copy, damage, options));
    }
    return refused;
  }

  it.each(FORMATS)("of %s give rows, or an error that names them", async (format) => {
    const folder = scratchFolder();
    let refused = 0;
    for (const [i, table] of fc.sample(tables(format), { seed: SEED, numRuns: TABLES }).entries()) {
      const path = await save(session, format, folder, table, WRITE_OPTIONS[format][i % WRITE_OPTIONS[format].length]);
      const options = readOptions(format, i % 2 === 0 ? table.schema : undefined);
      const leniency = { csv: {}, json: { multiLine: i % 7 < 3 } }[format as string];
      const mode = leniency && {
        ...leniency,
        mode: [undefined, undefined, "PERMISSIVE", "DROPMALFORMED", undefined][i % 5],
      };
      refused += await refusals(format, path, { ...options, ...mode }, SEED + i, 50);
    }
    expect(refused).toBeGreaterThan(TABLES);
  });

  it.each(readdirSync(ARROW_SAMPLES).filter((name) => !name.endsWith(".py")))(
    "from pyarrow do too: %s",
    async (name) => {
      expect(await refusals("arrow", join(ARROW_SAMPLES, name), {}, SEED, 5 * TABLES)).toBeGreaterThan(TABLES);
    },
  );
});
