import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatDouble, formatFloat } from "../../../partitions/values/format-number.js";
import { parseBoolean, parseDouble, parseFloat32, parseInteger } from "../../../partitions/values/parse-number.js";
import { toWide } from "../../../partitions/values/wide.js";
import { field, SEEDED } from "./field.js";

describe("parsing", () => {
  test.each([
    [" +12\t", 12, 12],
    ["\x7f1", 1, 1],
    ["-0", 0, 0],
    ["1981.0", null, 1981],
    ["-5.9", null, -5],
    [".5", null, 0],
    ["5.", null, 5],
    [".", null, 0],
    ["", null, null],
    ["-", null, null],
    ["1e3", null, null],
    ["1.2.3", null, null],
    ["1 2", null, null],
    ["-9223372036854775808", -(2n ** 63n), -(2n ** 63n)],
    ["9223372036854775808", null, null],
  ])("the integer %j", (text, strict, lenient) => {
    expect(parseInteger(...field(text), false)).toBe(strict);
    expect(parseInteger(...field(text), true)).toBe(lenient);
  });

  test.each([
    [" 2.95 ", 2.95],
    ["-0", -0],
    [".5", 0.5],
    ["5.", 5],
    ["1E-3", 0.001],
    ["1d", 1],
    ["1.5e1F", 15],
    ["0x1.8p1", 3],
    ["0x1.8p-1074", 1e-323],
    ["9007199254740993", 2 ** 53],
    ["1e400", Infinity],
    ["1e-400", 0],
    ["-INF", -Infinity],
    ["+Infinity", Infinity],
    ["nan", NaN],
    ["-NaN", NaN],
    ["+nan", null],
    ["", null],
    [".", null],
    ["1e", null],
    ["0x10", null],
    ["1,5", null],
    ["\x7f1", null],
  ])("the double %j", (text, expected) => expect(parseDouble(...field(text))).toBe(expected));

  test.each([
    ["1.000000059604644775390625", 1],
    ["1.000000059604644775390625000001", 1 + 2 ** -23],
    ["16777217", 2 ** 24],
    ["3.4028235677973366e38", 2 ** 128 - 2 ** 104],
    ["3.4028235677973367e38", Infinity],
  ])("the float %s is rounded once", (text, expected) => expect(parseFloat32(...field(text))).toBe(expected));

  test.each([
    [" TRUE ", true],
    ["y", true],
    ["1", true],
    ["No", false],
    ["f", false],
    ["tru", null],
    ["2", null],
    ["", null],
  ])("the boolean %j", (text, expected) => expect(parseBoolean(...field(text))).toBe(expected));

  test("any bigint reads back", () => {
    fc.assert(
      fc.property(
        fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
        (n) => parseInteger(...field(String(n)), false) === toWide(n),
      ),
      SEEDED,
    );
  });

  test("any digits are rounded correctly", () => {
    const digits = fc.array(fc.nat(9), { minLength: 14, maxLength: 21 }).map((list) => list.join(""));
    fc.assert(
      fc.property(digits, fc.nat(21), fc.integer({ min: -12, max: 12 }), (all, point, exponent) => {
        const text = `${all.slice(0, point)}.${all.slice(point)}e${exponent}`;
        return parseDouble(...field(text)) === Number(text);
      }),
      SEEDED,
    );
  });
});

describe("printing", () => {
  test.each([
    [-0, "-0.0"],
    [18, "18.0"],
    [0.001, "0.001"],
    [0.0001, "1.0E-4"],
    [9999999.5, "9999999.5"],
    [1e7, "1.0E7"],
    [-1e21, "-1.0E21"],
    [5e-324, "4.9E-324"],
    [Number("922332036854775808"), "9.223320368547758E17"],
    [NaN, "NaN"],
    [-Infinity, "-Infinity"],
  ])("the double %d is %s", (value, text) => expect(formatDouble(value)).toBe(text));

  test.each([
    [2.95, "2.95"],
    [18, "18.0"],
    [1 / 3, "0.33333334"],
    [1e-45, "1.4E-45"],
    [3.4028235e38, "3.4028235E38"],
    [1e10, "1.0E10"],
    [167772170, "1.6777218E8"],
    [2 ** 31, "2.1474836E9"],
    [1e17, "1.0E17"],
  ])("the float %d is %s", (value, text) => expect(formatFloat(Math.fround(value))).toBe(text));

  test("what is printed reads back", () => {
    fc.assert(
      fc.property(fc.double(), (n) => Object.is(parseDouble(...field(formatDouble(n))), n)),
      SEEDED,
    );
    fc.assert(
      fc.property(fc.float(), (n) => Object.is(parseFloat32(...field(formatFloat(n))), n)),
      SEEDED,
    );
  });
});
