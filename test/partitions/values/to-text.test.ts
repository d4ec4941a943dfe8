import { expect, test } from "vitest";
import {
  arrayOf,
  BINARY,
  decimalOf,
  DOUBLE,
  INT,
  mapOf,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../../partitions/types/data-type.js";
import { timeZoneOf } from "../../../partitions/values/time-zone.js";
import { textFormatter } from "../../../partitions/values/to-text.js";

const zone = timeZoneOf("+01:00");
const record = structOf(
  [DOUBLE, decimalOf(20, 10), arrayOf(BINARY)].map((type, i) => ({ name: `c${i}`, type, nullable: true })),
);

test.each([
  ["cast", "{1 -> null, 2 -> {1.0E21, 0E-10, [az, null]}}"],
  ["ansiCast", "{1 -> null, 2 -> {1.0E21, 0.0000000000, [az, null]}}"],
  ["show", "{1 -> NULL, 2 -> {1.0E21, 0.0000000000, [[61 7A], NULL]}}"],
] as const)("nested values in the style %s", (style, expected) => {
  const value = { keys: [1, 2], values: [null, [1e21, 0, [Buffer.from("az"), null]]] };
  expect(textFormatter(mapOf(INT, record), { zone, style })(value)).toBe(expected);
});

test("only a timestamp is moved to the zone", () => {
  expect(textFormatter(TIMESTAMP, { zone, style: "cast" })(0)).toBe("1970-01-01 01:00:00");
  expect(textFormatter(TIMESTAMP_NTZ, { zone, style: "cast" })(0)).toBe("1970-01-01 00:00:00");
});

test("a null takes the text that is given", () => {
  expect(textFormatter(INT, { zone, style: "show", nullText: "-" })(null)).toBe("-");
});
