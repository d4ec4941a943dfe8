import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addMonths, dayOf, daysFromCivil, isoWeekday, monthOf, yearOf } from "../../../partitions/values/calendar.js";
import { formatDate, formatLocalTimestamp } from "../../../partitions/values/format-datetime.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../../../partitions/values/parse-datetime.js";
import { findTimeZone, timeZoneOf, UTC } from "../../../partitions/values/time-zone.js";
import { toWide } from "../../../partitions/values/wide.js";
import { field, SEEDED } from "./field.js";

describe("the calendar", () => {
  test("agrees with Date on every day of a 400-year cycle across year zero", () => {
    const wrong = [];
    for (let days = -800_000; days < -650_000; days++) {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      const agrees =
        yearOf(days) === year &&
        monthOf(days) === month &&
        dayOf(days) === day &&
        isoWeekday(days) === (date.getUTCDay() || 7);
      if (!agrees || daysFromCivil(year, month, day) !== days) wrong.push(days);
    }
    expect(wrong).toEqual([]);
  });

  test.each([
    [1, "2024-02-29"],
    [13, "2025-02-28"],
    [-2, "2023-11-30"],
  ])("adds %d months to 31 January", (months, expected) => {
    expect(formatDate(addMonths(daysFromCivil(2024, 1, 31), months))).toBe(expected);
  });
});

describe("time zones", () => {
  test.each([
    ["UTC", "UTC", 0],
    ["+5:30", "+05:30", 19800],
    ["UTC+1", "UTC+01:00", 3600],
    ["-0800", "-08:00", -28800],
    ["EST", "-05:00", -18000],
    ["PST", "America/Los_Angeles", -28800],
    ["Etc/GMT+5", "Etc/GMT+5", -18000],
    ["Asia/Kolkata", "Asia/Kolkata", 19800],
  ])("%s is %s", (given, id, offset) => {
    expect([timeZoneOf(given).id, timeZoneOf(given).offsetSecondsAt(0)]).toEqual([id, offset]);
  });

  test.each(["", "utc", "Europe/PARIS", "Mars/Olympus", "+18:01", "+01:60"])("%j is no zone", (id) => {
    expect(findTimeZone(id)).toBeUndefined();
    expect(() => timeZoneOf(id)).toThrow(expect.objectContaining({ code: "INVALID_TIMEZONE" }));
  });
});

describe("casts from string", () => {
  test.each([
    ["2024", "2024-01-01"],
    [" 2024-3 ", "2024-03-01"],
    ["2024-03-07 anything", "2024-03-07"],
    ["2024-03-07T", "2024-03-07"],
    ["-0044-03-15", "-0044-03-15"],
    ["5881580-07-11", "+5881580-07-11"],
    ["5881580-07-12", null],
    ["2023-02-29", null],
    ["24-03-07", null],
    ["2024-03 1", null],
    ["2024-03-07x", null],
    ["", null],
  ])("the date %j", (text, expected) => {
    const days = parseDate(...field(text));
    expect(days === null ? null : formatDate(days)).toBe(expected);
  });

  test.each([
    ["2024-03-07", "2024-03-07 08:00:00"],
    ["2024-03-07 9:5", "2024-03-07 17:05:00"],
    ["2024-03-07T09:05:01.123456789Z", "2024-03-07 09:05:01.123456"],
    ["2024-03-07 09:05:01.5 Europe/Paris", "2024-03-07 08:05:01.5"],
    ["2024-03-10 02:30:00", "2024-03-10 10:30:00"],
    ["2024-11-03 01:30:00", "2024-11-03 08:30:00"],
    ["2024-11-03 02:00:00", "2024-11-03 10:00:00"],
    ["1700-01-01", "1700-01-01 07:52:58"],
    ["9999-07-01 12:00:00", "9999-07-01 19:00:00"],
    ["294247-01-10 04:00:54.775808Z", null],
    ["2024-03-07 09:05Z", null],
    ["2024-03-07 24:00:00", null],
    ["2024-03-07T", null],
    ["2024-03-07 09:05:01 Nowhere", null],
    ["10", null],
  ])("%j in Los Angeles is %s in UTC", (text, expected) => {
    const instant = parseTimestamp(...field(text), timeZoneOf("America/Los_Angeles"));
    expect(instant === null ? null : formatLocalTimestamp(instant)).toBe(expected);
  });

  test("a time alone is a timestamp, but no timestamp_ntz", () => {
    expect(formatLocalTimestamp(parseTimestamp(...field("T10:11"), UTC)!)).toMatch(/ 10:11:00$/);
    expect(parseTimestampNtz(...field("T10:11"))).toBeNull();
  });

  test("timestamp_ntz ignores a zone", () => {
    expect(parseTimestampNtz(...field("1970-01-01 00:00:01+05:00"))).toBe(1_000_000);
  });

  test("any date and timestamp reads back", () => {
    const micros = fc.oneof(fc.maxSafeInteger(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toWide));
    fc.assert(
      fc.property(fc.integer(), (days) => parseDate(...field(formatDate(days))) === days),
      SEEDED,
    );
    fc.assert(
      fc.property(micros, (value) => parseTimestampNtz(...field(formatLocalTimestamp(value))) === value),
      SEEDED,
    );
  });
});
