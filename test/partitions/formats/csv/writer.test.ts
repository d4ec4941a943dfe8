import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrayOf, type Field, INT } from "../../../../partitions/types/data-type.js";
import { formatDouble } from "../../../../partitions/values/format-number.js";
import { toWide } from "../../../../partitions/values/wide.js";
import { duckdb } from "../../../support/duckdb.js";
import { scratchFolder } from "../../../support/files.js";
import { days, micros, readCsv, writeCsv } from "./harness.js";

const AWKWARD = [['5" bolt, zinc'], ["dir\\"], [""], [null]];

describe("what is written", () => {
  test.each([
    [{}, '"5"" bolt, zinc"\ndir\\\n""\n\n'],
    [{ header: true, lineSep: "\r\n", nullValue: "NA" }, 'v\r\n"5"" bolt, zinc"\r\ndir\\\r\n""\r\nNA\r\n'],
    [{ escape: "\\", quoteAll: true }, '"5\\" bolt, zinc"\n"dir\\\\"\n""\n\n'],
    [{ quote: "'", bom: true }, "\ufeff'5\" bolt, zinc'\ndir\\\n''\n\n"],
  ])("%j", async (options, expected) => {
    const written = writeCsv("v string", AWKWARD, options);
    expect(written.toString()).toBe(expected);
    expect((await readCsv(written, { ...options, quoteAll: undefined, bom: undefined })).rows).toEqual(AWKWARD);
  });

  test("values have Spark's forms, with microseconds kept", () => {
    const schema = "a bigint, b double, c decimal(30,2), d boolean, e date, f timestamp, g timestamp_ntz, h binary";
    const row = [9007199254740993n, 1e10, -7, true, days("2024-03-07"), 1700000000123456, 0, Uint8Array.of(1, 255)];
    expect(writeCsv(schema, [row]).toString()).toBe(
      "9007199254740993,1.0E10,-0.07,true,2024-03-07,2023-11-14T22:13:20.123456Z,1970-01-01T00:00:00.000,[01 FF]\n",
    );
    expect(writeCsv("t timestamp", [[0]], {}, "Asia/Kolkata").toString()).toBe("1970-01-01T05:30:00.000+05:30\n");
  });

  test("intervals are written as literals, and read back", async () => {
    const schema: Field[] = [
      { name: "d", type: { kind: "dayTimeInterval", from: "day", to: "day" }, nullable: true },
      { name: "y", type: { kind: "yearMonthInterval", from: "year", to: "month" }, nullable: true },
    ];
    const written = writeCsv(schema, [[86_400_000_000, 14]]);
    expect(written.toString()).toBe("INTERVAL '1' DAY,INTERVAL '1-2' YEAR TO MONTH\n");
    expect((await readCsv(written, {}, { schema })).rows).toEqual([[86_400_000_000, 14]]);
  });

  test("short doubles are written as a cast writes them", () => {
    const values = fc
      .sample(fc.tuple(fc.integer(), fc.nat(12)), { seed: 1, numRuns: 3000 })
      .map(([n, scale]) => n / 10 ** scale);
    expect(
      writeCsv(
        "v double",
        values.map((value) => [value]),
      ).toString(),
    ).toBe(`${values.map(formatDouble).join("\n")}\n`);
  });

  test("patterns are followed, and quoted where they must be", () => {
    const options = { dateFormat: "MMM d, yyyy", timestampFormat: "HH:mm" };
    expect(writeCsv("d date, t timestamp", [[0, micros("2024-03-07T09:05Z")]], options).toString()).toBe(
      '"Jan 1, 1970",09:05\n',
    );
  });

  test("formulas are disarmed on request, and numbers left alone", () => {
    const written = writeCsv(
      "=s string, n int",
      [
        ["=1+1", -1],
        ["@a,b", 2],
      ],
      { escapeFormulas: true, header: true },
    );
    expect(written.toString()).toBe("'=s,n\n'=1+1,-1\n\"'@a,b\",2\n");
  });

  test("encodings and gzip", async () => {
    expect([...writeCsv("v string", [["é€"]], { encoding: "windows-1252" })]).toEqual([0xe9, 0x80, 10]);
    expect((await readCsv(writeCsv("v string", [["😀"]], { encoding: "UTF-16" }))).rows).toEqual([["😀"]]);
    expect(gunzipSync(writeCsv("v int", [[1]], { compression: "gzip", header: true })).toString()).toBe("v\n1\n");
  });

  test("what cannot be written is refused", () => {
    expect(() => writeCsv([{ name: "xs", type: arrayOf(INT), nullable: true }], [])).toThrow(
      /`xs`, of type ARRAY<INT>/,
    );
    expect(() => writeCsv("v string", [["Ω"]], { encoding: "windows-1252" })).toThrow('no character "Ω"');
    expect(() => writeCsv("v string", [["a,b"]], { quote: "" })).toThrow("cannot be written with no `quote`");
  });
});

test("every type reads back unchanged, in several dialects", async () => {
  const folder = scratchFolder();
  const schema =
    "s string, i int, l bigint, f float, d double, m decimal(38,4), t date, ts timestamp, n timestamp_ntz, b binary";
  const wide = (limit: bigint) => fc.bigInt(-limit, limit).map(toWide);
  const text = fc.string({ unit: fc.constantFrom(...'",;|\t\r\n \\#1😀\ufeff', "NA") });
  const cells = [
    text,
    fc.integer(),
    wide(2n ** 63n - 1n),
    fc.float(),
    fc.double(),
    wide(10n ** 38n - 1n),
    fc.integer({ min: -4e6, max: 4e6 }),
    wide(2n ** 58n),
    wide(2n ** 58n),
    fc.uint8Array(),
  ];
  const rows = fc.array(fc.tuple(...cells.map((cell) => fc.option<never>(cell as never))), { maxLength: 6 });
  const dialect = fc.constantFrom(
    {},
    { header: true },
    { sep: ".", nullValue: "NA" },
    { sep: "§§", escape: "\\" },
    { sep: " ", lineSep: "\r" },
  );
  const property = fc.asyncProperty(rows, dialect, async (rows, options) => {
    const written = writeCsv(schema, rows, options, "America/St_Johns");
    expect((await readCsv(written, options, { schema, folder, splitBytes: 50 })).rows).toEqual(rows);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test("text reads back unchanged with no schema and no option", async () => {
  const folder = scratchFolder();
  const cell = fc.option(fc.string({ unit: fc.constantFrom(...'",;|\t\n 1a'), maxLength: 4 }));
  const table = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  const property = fc.asyncProperty(table, async (rows) => {
    const schema = rows[0].map((_, i) => `c${i} string`).join(", ");
    for (const options of [{ header: true }, {}]) {
      expect((await readCsv(writeCsv(schema, rows, options), options, { folder })).rows).toEqual(rows);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test("DuckDB reads what is written", async () => {
  const path = join(scratchFolder(), "out.csv");
  writeFileSync(
    path,
    writeCsv(
      "v string, n bigint",
      AWKWARD.map(([v]) => [v, 9007199254740993n]),
      { header: true },
    ),
  );
  const rows = await duckdb("FROM read_csv($1, allow_quoted_nulls = false)", path);
  expect(rows).toEqual(AWKWARD.map(([v]) => [v, "9007199254740993"]));
});
