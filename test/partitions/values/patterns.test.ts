import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLocalTimestamp } from "../../../partitions/values/format-datetime.js";
import { parseTimestamp } from "../../../partitions/values/parse-datetime.js";
import { compileFormatter } from "../../../partitions/values/patterns/formatter.js";
import { compileParser } from "../../../partitions/values/patterns/parser.js";
import { timeZoneOf, UTC } from "../../../partitions/values/time-zone.js";
import { field, SEEDED } from "./field.js";

test.each([
  ["M/d/yyyy H:mm", "12/1/2010 8:26", "2010-12-01 08:26:00"],
  ["M/d/yyyy H:mm", "4/31/2010 8:26", null],
  ["M/d/yyyy H:mm", "12/1/2010 8:26 ", null],
  ["M/d/yyyy", "12/1/10", null],
  ["MM/dd/yyyy HH:mm", "1/5/2011 1:4", "2011-01-05 01:04:00"],
  ["HHmm", "130", null],
  ["yyyyMMdd", "2024011", null],
  ["yyyyMMddHHmmss", "20240229130509", "2024-02-29 13:05:09"],
  ["dd MMM yy", "31 oct 99", "2099-10-31 00:00:00"],
  ["MMMM d, y h:mm a", "May 1, 2024 12:30 AM", "2024-05-01 00:30:00"],
  ["yyyy-DDD", "2024-366", "2024-12-31 00:00:00"],
  ["yyyy-DDD", "2023-366", null],
  ["yyyy G", "0045 BC", "-0044-01-01 00:00:00"],
  ["yyyy", "12345", null],
  ["yyyy", "+12345", "+12345-01-01 00:00:00"],
  ["MM-dd", "02-29", null],
  ["k", "24", "1970-01-01 00:00:00"],
  ["H", "24", null],
  ["H a", "13 AM", null],
  ["a", "pm", "1970-01-01 12:00:00"],
  ["yyyy yyyy", "2024 2025", null],
  ["ss.SSS", "01.5", "1970-01-01 00:00:01.5"],
  ["ss.SSS", "01.1234", null],
  ["yyyy[-MM[-dd]]", "2024-03", "2024-03-01 00:00:00"],
  ["[MM/][dd.]yyyy", "07.2024", "2024-01-07 00:00:00"],
  ["HH:mmXXX", "12:00+05:30", "1970-01-01 06:30:00"],
  ["HH:mmXXX", "12:00+0530", null],
  ["HH:mm O", "12:00 GMT-4", "1970-01-01 16:00:00"],
  ["HH:mm z", "12:00 PST", "1970-01-01 20:00:00"],
  ["HH:mm VV", "12:00 PST", null],
  ["HH:mm'['VV']'", "12:00[asia/tokyo]", "1970-01-01 03:00:00"],
  ["yyyy年M月", "2024年3月", "2024-03-01 00:00:00"],
])("%s reads %j", (pattern, text, expected) => {
  const instant = compileParser(pattern).parseTimestamp(...field(text), UTC);
  expect(instant === null ? null : formatLocalTimestamp(instant)).toBe(expected);
});

test("dates and timestamp_ntz ignore an offset, but not a bad time", () => {
  const parser = compileParser("yyyy-MM-dd HH X");
  expect(parser.parseDate(...field("1970-01-02 01 +05"))).toBe(1);
  expect(parser.parseDate(...field("1970-01-02 25 +05"))).toBeNull();
  expect(parser.parseTimestampNtz(...field("1970-01-01 01 +05"))).toBe(3_600_000_000);
});

test.each([
  ["G GGGG y yy yyyyy", "AD Anno Domini 2024 24 02024"],
  ["M MM MMM LLLL d DDD", "3 03 Mar March 17 077"],
  ["E EEEE F Q QQQ qqqq", "Sun Sunday 3 1 Q1 1st quarter"],
  ["H k K hh a m ss", "0 24 0 12 AM 5 09"],
  ["S SSS SSSSSSSSS", "0 012 012345000"],
  ["X XX xxx Z ZZZZ O", "-07 -0700 -07:00 -0700 GMT-07:00 GMT-7"],
  ["VV z zzzz", "America/Los_Angeles PDT Pacific Daylight Time"],
  ["'o''clock' [HH[:mm]] ''", "o'clock 00:05 '"],
])("%s prints %s", (pattern, expected) => {
  const zone = timeZoneOf("America/Los_Angeles");
  expect(compileFormatter(pattern)(parseTimestamp(...field("2024-03-17 00:05:09.012345"), zone)!, zone)).toBe(expected);
});

test.each([
  ["YYYY", "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"],
  ["E", "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"],
  ["ddd", "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"],
  ["]", "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"],
  ["e", "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN"],
  ["Q", "INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER"],
  ["yyyy-MM-ddTHH", "INVALID_DATETIME_PATTERN.WITH_SUGGESTION"],
  ["'a", "INVALID_DATETIME_PATTERN.WITH_SUGGESTION"],
])("%s is refused for parsing", (pattern, code) => {
  expect(() => compileParser(pattern)).toThrow(expect.objectContaining({ code }));
});

test.each(["yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX", "G y D h a m s SSSSSS ZZZZ"])(
  "%s reads back what it prints",
  (pattern) => {
    const [print, parser, zone] = [
      compileFormatter(pattern),
      compileParser(pattern),
      timeZoneOf("Australia/Lord_Howe"),
    ];
    fc.assert(
      fc.property(
        fc.maxSafeInteger(),
        (instant) => parser.parseTimestamp(...field(print(instant, zone)), UTC) === instant,
      ),
      { ...SEEDED, numRuns: 300 },
    );
  },
);
