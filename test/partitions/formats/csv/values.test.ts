import { describe, expect, test } from "vitest";
import { days, micros, readCsv } from "./harness.js";

const column = (values: string[]) => values.map((value) => `${value}\n`).join("");

describe("inference", () => {
  test.each<[string[], string, unknown[]?]>([
    [["1", "-2147483648", " +3 ", '""'], "int", [1, -2147483648, 3, null]],
    [["1", "2147483648"], "bigint"],
    [["9007199254740993"], "bigint", [9007199254740993n]],
    [["1", "9223372036854775808"], "decimal(19,0)", [1, 9223372036854775808n]],
    [["1.5", "1e3", ".5", "5.", "NaN", "-Inf"], "double", [1.5, 1000, 0.5, 5, NaN, -Infinity]],
    [["0.30000000000000004", "0.10000000000000001", "1.000000000000000056e-01"], "double"],
    [["9007199254740993", "1.5"], "decimal(17,1)", [90071992547409930n, 15]],
    [["123456789012345678.91"], "decimal(20,2)", [12345678901234567891n]],
    [["true", "FALSE"], "boolean", [true, false]],
    [["2024-01-02"], "date", [days("2024-01-02")]],
    [
      ["2024-01-02", "2024-01-03 04:05", "2024-01-03T04:05:06.5+01:00"],
      "timestamp",
      ["2024-01-02", "2024-01-03T04:05Z", "2024-01-03T03:05:06.5Z"].map(micros),
    ],
    [['""', ""], "string", ["", null]],
  ])("%j is %s", async (values, type, expected) => {
    const { types, rows } = await readCsv(column(values), { inferSchema: true, sep: "\t" }, { splitBytes: 3 });
    expect(types).toEqual([type]);
    if (expected) expect(rows.flat()).toEqual(expected);
  });

  test.each(
    [
      ["0042", "42"],
      ["00.5"],
      ["1d"],
      ["0x10"],
      ["1e999"],
      ["1e-999"],
      ["1".repeat(39)],
      ["1", "true"],
      ["yes"],
      ["-"],
      ["1/2/2024"],
      ["12:30:00"],
      ["2024-03"],
      ["2023-04-31"],
      ["2024-03-07 junk"],
      ["2024-03-07 01:02:03.123456789"],
      ["192.168.100.200"],
      ["555 123"],
      ["1,234"],
    ].map((values) => [values]),
  )("%j stays text", async (values) => {
    expect((await readCsv(column(values), { inferSchema: true, sep: "\t" })).rows.flat()).toEqual(values);
  });

  test("the last row counts", async () => {
    const { types, rows } = await readCsv(
      `${"4\n".repeat(30_000)}4.6\n`,
      { inferSchema: true },
      { splitBytes: 10_000 },
    );
    expect([types, rows.at(-1)]).toEqual([["double"], [4.6]]);
  });

  test("options add spellings", async () => {
    const options = {
      inferSchema: true,
      dateFormat: "d/M/yyyy",
      timestampNTZFormat: "yyyy HH",
      nullValue: "NA",
      nanValue: "?",
    };
    const { types, rows } = await readCsv("1/2/2024,2024 05,?,NA\nNA,NA,1,2\n", options);
    expect(types).toEqual(["date", "timestamp_ntz", "double", "int"]);
    expect(rows).toEqual([
      [days("2024-02-01"), micros("2024-01-01T05:00Z"), NaN, null],
      [null, null, 1, 2],
    ]);
    expect((await readCsv("2024-01-02", { inferSchema: true, preferDate: false })).types).toEqual(["timestamp"]);
  });
});

describe.each([
  ["inferred", { inferSchema: true }, {}],
  ["declared", {}, { schema: "a double, b int" }],
])("%s numbers", (_, options, setup) => {
  test.each([
    [
      "1,5;2\n-2,25;3\n",
      [
        [1.5, 2],
        [-2.25, 3],
      ],
    ],
    [
      "1.234,5;1.000\n7;12\n",
      [
        [1234.5, 1000],
        [7, 12],
      ],
    ],
    ["1\u202f234,5;1 000\n", [[1234.5, 1000]]],
    ['"1,234.5","1,000"\n', [[1234.5, 1000]]],
  ])("%j", async (text, expected) => {
    const { rows, codes } = await readCsv(text, options, setup);
    expect(rows).toEqual(expected);
    expect(codes).toContain("CSV_DECIMAL_SEPARATOR_GUESSED");
  });

  test("an option settles a doubt", async () => {
    const read = (more: object) => readCsv("1.234;1\n", { ...options, ...more, sep: ";" }, setup);
    expect(await read({})).toMatchObject({ rows: [[1.234, 1]], codes: ["CSV_NUMBERS_AMBIGUOUS"] });
    expect(await read({ locale: "de-DE" })).toMatchObject({ rows: [[1234, 1]], codes: [] });
    expect(await read({ decimalSeparator: "." })).toMatchObject({ rows: [[1.234, 1]], codes: [] });
  });
});

describe("declared types", () => {
  test.each<[string, string[], unknown[]]>([
    ["tinyint", ["-128", "007", "5.0", " "], [-128, 7, 5, null]],
    ["bigint", ["-9223372036854775808"], [-(2n ** 63n)]],
    ["float", ["0.1", "Infinity"], [Math.fround(0.1), Infinity]],
    ["decimal(5,2)", ["1.500", "-1e-2"], [150, -1]],
    ["boolean", ["Yes", "n", "1", "F"], [true, false, true, false]],
    ["binary", ["[01 FF]", "[]", "ab"], [Uint8Array.of(1, 255), new Uint8Array(0), Uint8Array.of(97, 98)]],
    [
      "date",
      ["2024-3-7", "2024/03/07", "07.03.2024", "20240307", "7 Mar 2024", "March 7, 2024", "2024-03-07 00:00:00"],
      Array(7).fill(days("2024-03-07")),
    ],
    ["date", ["01/02/2024", "13/02/2024"], ["2024-02-01", "2024-02-13"].map(days)],
    ["timestamp", ["1/2/2024 8:26", "1/13/2024 1:02:03 PM"], ["2024-01-02T08:26Z", "2024-01-13T13:02:03Z"].map(micros)],
    ["timestamp_ntz", ["1969-12-31T23:59:59.999999"], [-1]],
  ])("%s takes %j", async (type, values, expected) => {
    expect((await readCsv(column(values), { sep: "\t" }, { schema: `v ${type}` })).rows.flat()).toEqual(expected);
  });

  test.each([
    ["tinyint", "128"],
    ["int", "2147483648"],
    ["int", "4.6"],
    ["int", "1.000"],
    ["int", "1,000"],
    ["bigint", "9223372036854775808"],
    ["double", "1d"],
    ["double", "0x1p3"],
    ["double", "1e999"],
    ["float", "1e-60"],
    ["decimal(3,1)", "100"],
    ["boolean", "2"],
    ["date", "2024"],
    ["date", "2024-03-07 junk"],
    ["date", "2024-03-07 10:00"],
    ["date", "01/02/2024"],
    ["date", "2023-04-31"],
    ["timestamp", "2024"],
    ["timestamp", "12:30:00"],
    ["timestamp_ntz", "2024-03-07T10:00:00+02:00"],
  ])("%s refuses %s", async (type, value) => {
    await expect(readCsv(value, { sep: "\t" }, { schema: `v ${type}` })).rejects.toMatchObject({
      code: "CAST_INVALID_INPUT",
      column: "v",
    });
  });

  test("lost digits are reported", async () => {
    const { rows, codes } = await readCsv(
      "1.005,1970-01-01 00:00:00.0000015",
      {},
      { schema: "d decimal(5,2), t timestamp" },
    );
    expect([rows, codes]).toEqual([[[101, 1]], ["VALUE_ROUNDED", "VALUE_ROUNDED"]]);
  });

  test("timestamps are in the session's zone, or the option's", async () => {
    const setup = { schema: "t timestamp", timeZone: "Europe/Paris" };
    expect((await readCsv("2024-07-01 12:00", {}, setup)).rows).toEqual([[micros("2024-07-01T10:00Z")]]);
    expect((await readCsv("2024-07-01 12:00", { timeZone: "UTC" }, setup)).rows).toEqual([
      [micros("2024-07-01T12:00Z")],
    ]);
  });

  test("nulls, empty values and blanks follow the options", async () => {
    const options = { nullValue: "NA", emptyValue: "-", ignoreLeadingWhiteSpace: true, ignoreTrailingWhiteSpace: true };
    expect((await readCsv('NA,"NA",,"", x , " y, " ', options)).rows).toEqual([[null, "NA", null, "-", "x", " y, "]]);
    expect((await readCsv('"a,b"', { quote: "" })).rows).toEqual([['"a', 'b"']]);
  });
});
