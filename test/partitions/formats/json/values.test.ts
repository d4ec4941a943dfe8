import { describe, expect, it } from "vitest";
import { errorOf } from "../../../support/sessions.js";
import { fileOf, watchedSession } from "../reading.js";
import { type Options, readJson } from "./harness.js";

const column = (values: string[]) => values.map((value) => `{"a":${value}}\n`).join("");

describe("inference", () => {
  it.each<[string[], string, unknown[], Options?]>([
    [["9007199254740993", "-9223372036854775808"], "bigint", [9007199254740993n, -(2n ** 63n)]],
    [["9223372036854775808", "1"], "decimal(20,0)", ["9223372036854775808", "1"]],
    [["1", "2.5", "1e3", "NaN"], "double", [1, 2.5, 1000, NaN]],
    [["0.30000000000000004"], "double", [0.30000000000000004]],
    [["123456789012345678.91", "1e-3"], "decimal(21,3)", ["123456789012345678.910", "0.001"]],
    [["9007199254740993", "0.5"], "decimal(21,1)", ["9007199254740993.0", "0.5"]],
    [["-1", `0.${"1".repeat(25)}`], "decimal(38,25)", [`-1.${"0".repeat(25)}`, `0.${"1".repeat(25)}`]],
    [["9".repeat(39)], "string", ["9".repeat(39)]],
    [["1e999"], "string", ["1e999"]],
    [["1.50", '"x"', '{"k": [1, 2]}', "true"], "string", ["1.50", "x", '{"k": [1, 2]}', "true"]],
    [["null"], "string", [null]],
    [["true", "null"], "boolean", [true, null]],
    [['"\\u00e9\\ud83d\\ude00\\n\\/"'], "string", ["é😀\n/"]],
    [
      ["[[1],[]]", "[null,[2.5]]"],
      "array<array<double>>",
      [
        [[1], []],
        [null, [2.5]],
      ],
    ],
    [["[]"], "array<string>", [[]]],
    [['{"z":1}', '{"Y":true}', "null"], "struct<Y:boolean,z:bigint>", [{ Y: null, z: 1n }, { Y: true, z: null }, null]],
    [['"2020-01-01T00:00:00Z"'], "string", ["2020-01-01T00:00:00Z"]],
    [['"2020-01-01T00:00:00Z"'], "timestamp", [new Date("2020-01-01")], { inferTimestamp: true }],
    [['"2020"'], "string", ["2020"], { inferTimestamp: true }],
    [["1", "1.25"], "decimal(22,2)", ["1.00", "1.25"], { prefersDecimal: true }],
    [["[1.0,true]"], "array<string>", [["1.0", "true"]], { primitivesAsString: true }],
  ])("gives %j the type %s", async (values, type, expected, options) => {
    for (const splitBytes of [9, 1000]) {
      const { schema, rows } = await readJson(column(values), options, { splitBytes });
      expect([schema, rows.flat()]).toEqual([`a ${type}`, expected]);
    }
  });

  it("looks at every record of every file, and sorts fields by name", async () => {
    const paths = [fileOf("1.json", `${'{"b":4}\n'.repeat(30_000)}{"b":4.6}`), fileOf("2.json", '[{"a":1,"C":2}]')];
    const frame = await watchedSession().session.read.json(paths);
    expect(frame.dtypes).toEqual([
      ["C", "bigint"],
      ["a", "bigint"],
      ["b", "double"],
    ]);
    expect(await frame.where("b is null or b > 4").collectArrays()).toEqual([
      [null, null, 4.6],
      [2n, 1n, null],
    ]);
  });

  it("reports what it leaves out or makes null", async () => {
    const { schema, rows, warnings } = await readJson('{"a":"","e":{},"f":[{}]}\n{"a":1,"a":2}');
    expect([schema, rows]).toEqual(["a bigint", [[null], [2n]]]);
    expect(warnings.map(({ code, count, nulled }) => [code, count, nulled])).toEqual([
      ["JSON_EMPTY_OBJECTS", 2, undefined],
      ["JSON_EMPTY_STRING", 1, true],
      ["JSON_REPEATED_FIELD", 1, undefined],
    ]);
  });

  it("drops fields with no value when asked", async () => {
    expect((await readJson('{"a":1,"b":null,"c":{"d":[]}}', { dropFieldIfAllNull: true })).schema).toBe("a bigint");
  });

  it("takes any name", async () => {
    const { frame, rows } = await readJson('{"__proto__":1,"":2,"a.b":3,"\\u00e9":4}\n{"é":5}');
    expect(frame.columns).toEqual(["", "__proto__", "a.b", "é"]);
    expect(rows).toEqual([
      [2n, 1n, 3n, 4n],
      [null, null, null, 5n],
    ]);
  });
});

describe("a given schema", () => {
  it.each<[string, string, unknown]>([
    ["tinyint", "-128", -128],
    ["tinyint", "-0", 0],
    ["float", '"-Infinity"', -Infinity],
    ["decimal(6,2)", '"1,234.5"', "1234.50"],
    ["date", '"20240307"', "2024-03-07"],
    ["timestamp", "86400", new Date("1970-01-02")],
    ["timestamp_ntz", '"2024-03-07 09:05:00"', "2024-03-07T09:05:00"],
    ["binary", '"AP8="', Uint8Array.of(0, 255)],
    [
      "map<string,array<int>>",
      '{"x":[1],"\\n":null}',
      new Map([
        ["x", [1]],
        ["\n", null],
      ]),
    ],
  ])("reads a %s from %s", async (type, value, expected) => {
    expect((await readJson(column([value]), { schema: `a ${type}` })).rows).toEqual([[expected]]);
  });

  it.each([
    ["tinyint", "200"],
    ["int", "2147483648"],
    ["int", "4.6"],
    ["int", '"4"'],
    ["double", "1e999"],
    ["decimal(6,2)", '"1,5"'],
    ["decimal(3,2)", "10"],
    ["date", '"2024"'],
    ["date", '"1/2/2024"'],
    ["date", '"2024-03-07T10:00:00"'],
    ["boolean", "1"],
    ["array<int>", '[1,"x"]'],
    ["struct<b:int>", "[]"],
  ])("refuses a %s from %s", async (type, value) => {
    const error = await errorOf(() => readJson(column(["null", value]), { schema: `a ${type}` }));
    expect(error).toMatchObject({ code: "CAST_INVALID_INPUT", line: 2, column: "a" });
  });

  it("reports rounding, and names that differ only in case", async () => {
    const { rows, warnings } = await readJson('{"a":1.005,"B":1,"c":2}', { schema: "a decimal(5,2), b int" });
    expect(rows).toEqual([["1.01", null]]);
    expect(warnings.map(({ code }) => code)).toEqual(["VALUE_ROUNDED", "JSON_FIELD_CASE"]);
  });

  it("refuses a map whose keys are not strings", async () => {
    expect((await errorOf(() => readJson("{}", { schema: "a map<int,int>" }))).code).toBe(
      "INVALID_JSON_SCHEMA_MAP_TYPE",
    );
  });
});
