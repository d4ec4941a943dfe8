import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../support/files.js";
import { sessionFor } from "../../support/sessions.js";
import { damages, FORMATS, readDamaged, readOptions, save, tables } from "./round-trips.js";

describe.each(FORMATS)("%s", (format) => {
  const sessions = [sessionFor("inline"), sessionFor("in tiny chunks")];

  it("gives back what was written", async () => {
    const folder = scratchFolder();
    const property = fc.asyncProperty(tables(format), fc.constantFrom(0, 1), async (table, setting) => {
      const session = sessions[setting];
      const path = await save(session, format, folder, table);
      const frame = await session.read[format](path, readOptions(format, table.schema));
      expect(frame.dtypes.map((pair) => pair.join(" ")).join(", ")).toBe(table.schema);
      expect(await frame.collectArrays()).toEqual(table.rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it("names a damaged file in its error, and fails in no other way", async () => {
    const [session, folder] = [sessions[0], scratchFolder()];
    let refused = 0;
    for (const [i, table] of fc.sample(tables(format), { seed: 2, numRuns: 8 }).entries()) {
      const path = await save(session, format, folder, table);
      const options = readOptions(format, i % 2 === 0 ? table.schema : undefined);
      for (const damage of fc.sample(damages, { seed: i, numRuns: 15 })) {
        refused += Number(await readDamaged(session, format, path, join(folder, `copy.${format}`), damage, options));
      }
    }
    expect(refused).toBeGreaterThan(10);
  });
});
