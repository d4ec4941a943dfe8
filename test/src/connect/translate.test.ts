import fc from "fast-check";
import { expect, test } from "vitest";
import { lenientPattern } from "../../../src/connect/translate/patterns.js";
import { stringSql } from "../../../src/connect/translate/sql-text.js";
import { sessionFor } from "../../support/sessions.js";

const session = sessionFor();

test.each([
  ["MM/dd/yyyy HH:mm:ss.SS", "M/d/yyyy H:m:s.SS"],
  ["yyyyMMdd HHmm", "yyyyMMdd HHmm"],
  ["ddMMMyy", "dMMMyy"],
  ["MMMMdd yy", "MMMMd yy"],
  ["'dd MM' dd'T'HH", "'dd MM' d'T'H"],
  ["HH[mm] dd[/MM]", "HH[mm] d[/M]"],
])("the pattern %s goes as %s", (given, sent) => {
  expect(lenientPattern(given)).toBe(sent);
});

test("any text becomes one literal that reads back as itself", async () => {
  const unit = fc.constantFrom(..."'\"\\${}`;-/*u0%_\n\0é😀");
  const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 200 });
  const literals = texts.map(stringSql);
  expect(literals.filter((sql) => !/^'[^'$]*'$/.test(sql))).toEqual([]);
  expect(await session.sql(`SELECT ${literals.join(", ")}`).collectArrays()).toEqual([texts]);
});
