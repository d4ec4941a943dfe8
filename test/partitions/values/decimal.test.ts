import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decimalToDouble,
  decimalToFloat,
  divideRounded,
  doubleToDecimal,
  formatDecimal,
  formatDecimalAsJava,
  parseDecimal,
} from "../../../partitions/values/decimal.js";
import { toWide } from "../../../partitions/values/wide.js";
import { field, SEEDED } from "./field.js";

test.each([
  [" 1.5 ", 150],
  ["0.005", 1],
  ["-0.005", -1],
  ["-0.004", 0],
  ["1e3", 100000],
  ["12345E-4", 123],
  ["1e-400", 0],
  ["0e99", 0],
  ["0.00000000000000000000000000000000000000000001e44", 100],
  ["99999999.994", 9999999999],
  ["99999999.995", null],
  ["1e400", null],
  ["", null],
  [".", null],
  ["1d", null],
  ["NaN", null],
])("%j as decimal(10,2)", (text, expected) => expect(parseDecimal(...field(text), 10, 2)).toBe(expected));

test.each([
  [0, 10, "0.0000000000", "0E-10"],
  [-12, 8, "-0.00000012", "-1.2E-7"],
  [1, 6, "0.000001", "0.000001"],
  [-150, 2, "-1.50", "-1.50"],
  [7, 0, "7", "7"],
])("%d at scale %d is printed", (unscaled, scale, plain, java) => {
  expect(formatDecimal(unscaled, scale)).toBe(plain);
  expect(formatDecimalAsJava(unscaled, scale)).toBe(java);
});

test.each([
  ["halfUp", [3, 4, -3, 2, 0]],
  ["halfEven", [2, 4, -2, 2, 0]],
  ["floor", [2, 3, -3, 2, -1]],
  ["ceiling", [3, 4, -2, 3, 0]],
  ["down", [2, 3, -2, 2, 0]],
] as const)("rounding %s", (rounding, expected) => {
  const tenths = [25, 35, -25, 21, -1];
  expect(tenths.map((n) => divideRounded(n, 10, rounding))).toEqual(expected);
  expect(tenths.map((n) => divideRounded(BigInt(-n) * 10n ** 20n, -(10n ** 21n), rounding))).toEqual(expected);
});

test.each([
  [1.005, 2, 101],
  [-0.001, 2, 0],
  [0.1, 20, 10n ** 19n],
  [1250, -2, 13],
  [1e21, 0, 10n ** 21n],
  [NaN, 0, null],
  [Infinity, 0, null],
])("the double %d at scale %d", (value, scale, expected) => expect(doubleToDecimal(value, scale)).toBe(expected));

test("a decimal becomes a float in one rounding", () => {
  expect(decimalToFloat(-1000000059604644775390625000001n, 30)).toBe(-1 - 2 ** -23);
});

test("any decimal reads back, and converts as its text does", () => {
  const limit = 10n ** 38n - 1n;
  const unscaled = fc.oneof(fc.integer(), fc.bigInt(-limit, limit).map(toWide));
  fc.assert(
    fc.property(unscaled, fc.nat(38), (value, scale) => {
      const text = formatDecimalAsJava(value, scale);
      return parseDecimal(...field(text), 38, scale) === value && decimalToDouble(value, scale) === Number(text);
    }),
    SEEDED,
  );
});

test("a double rounds as its shortest text does", () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(9), fc.nat(12), (digits, shift, scale) => {
      const value = digits / 10 ** shift;
      return doubleToDecimal(value, scale) === parseDecimal(...field(String(value)), 38, scale);
    }),
    SEEDED,
  );
});
