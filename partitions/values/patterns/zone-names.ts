import { hasWordAt, isLetter } from "../ascii.js";
import { MICROS_PER_SECOND } from "../calendar.js";
import { equivalentSecond } from "../region-offsets.js";
import { byBytes, remembered } from "../remembered.js";
import { findRegion, findTimeZone, secondOf, type TimeZone, timeZoneOf } from "../time-zone.js";
import type { Wide } from "../wide.js";

/** Intl has few short names and cannot parse any, so the common ones are here: region, short name, full name. */
const NAMES: readonly (readonly [region: string, short: string, full: string])[] = [
  ["UTC", "UTC", "Coordinated Universal Time"],
  ["GMT", "GMT", "Greenwich Mean Time"],
  ["America/Los_Angeles", "PST", "Pacific Standard Time"],
  ["America/Los_Angeles", "PDT", "Pacific Daylight Time"],
  ["America/Denver", "MST", "Mountain Standard Time"],
  ["America/Denver", "MDT", "Mountain Daylight Time"],
  ["America/Chicago", "CST", "Central Standard Time"],
  ["America/Chicago", "CDT", "Central Daylight Time"],
  ["America/New_York", "EST", "Eastern Standard Time"],
  ["America/New_York", "EDT", "Eastern Daylight Time"],
  ["America/Halifax", "AST", "Atlantic Standard Time"],
  ["America/Halifax", "ADT", "Atlantic Daylight Time"],
  ["America/Anchorage", "AKST", "Alaska Standard Time"],
  ["America/Anchorage", "AKDT", "Alaska Daylight Time"],
  ["Pacific/Honolulu", "HST", "Hawaii-Aleutian Standard Time"],
  ["America/Sao_Paulo", "BRT", "Brasilia Standard Time"],
  ["America/Sao_Paulo", "BRST", "Brasilia Summer Time"],
  ["Europe/London", "BST", "British Summer Time"],
  ["Europe/Lisbon", "WET", "Western European Standard Time"],
  ["Europe/Lisbon", "WEST", "Western European Summer Time"],
  ["Europe/Paris", "CET", "Central European Standard Time"],
  ["Europe/Paris", "CEST", "Central European Summer Time"],
  ["Europe/Bucharest", "EET", "Eastern European Standard Time"],
  ["Europe/Bucharest", "EEST", "Eastern European Summer Time"],
  ["Europe/Moscow", "MSK", "Moscow Standard Time"],
  ["Africa/Johannesburg", "SAST", "South Africa Standard Time"],
  ["Asia/Kolkata", "IST", "India Standard Time"],
  ["Asia/Singapore", "SGT", "Singapore Standard Time"],
  ["Asia/Hong_Kong", "HKT", "Hong Kong Standard Time"],
  ["Asia/Shanghai", "CST", "China Standard Time"],
  ["Asia/Seoul", "KST", "Korean Standard Time"],
  ["Asia/Tokyo", "JST", "Japan Standard Time"],
  ["Australia/Sydney", "AEST", "Australian Eastern Standard Time"],
  ["Australia/Sydney", "AEDT", "Australian Eastern Daylight Time"],
  ["Pacific/Auckland", "NZST", "New Zealand Standard Time"],
  ["Pacific/Auckland", "NZDT", "New Zealand Daylight Time"],
];

const OFFSET_ID = /^(?:Z|UT|(?:UTC|GMT|UT)?[+-]\d\d:\d\d(?::\d\d)?)$/i;
const MAX_ID_LENGTH = 40;
const ID_BYTES = Uint8Array.from({ length: 128 }, (_, byte) => Number(/[\w/:+-]/.test(String.fromCharCode(byte))));
const SECONDS_PER_YEAR = 365 * 86_400;

const findIdIn = byBytes(
  remembered((id) =>
    OFFSET_ID.test(id) || /^(?:UTC|GMT)$/i.test(id) ? findTimeZone(id.toUpperCase()) : findRegion(id),
  ),
);

/** Prints `z`: a zone's short or full name at an instant. */
export function zoneNamePrinter(full: boolean): (instant: Wide, zone: TimeZone) => string {
  const names = new Map<string, string>();
  return (instant, zone) => {
    const second = equivalentSecond(secondOf(instant));
    const key = `${zone.id} ${zone.offsetSecondsAt(instant)} ${Math.floor(second / SECONDS_PER_YEAR)}`;
    const name = names.get(key) ?? zoneName(zone.id, second < 0 ? namedSecondLike(instant, zone) : second, full);
    names.set(key, name);
    return name;
  };
}

/** Intl has no names before 1970. This is a time in 1972 with the same offset as `instant`, or else one in standard time. */
function namedSecondLike(instant: Wide, zone: TimeZone): number {
  const offsetAt = (second: number): number => zone.offsetSecondsAt(second * MICROS_PER_SECOND);
  const seasons = [2 * SECONDS_PER_YEAR, 2.5 * SECONDS_PER_YEAR].sort((a, b) => offsetAt(a) - offsetAt(b));
  return seasons.find((second) => offsetAt(second) === zone.offsetSecondsAt(instant)) ?? seasons[0];
}

function zoneName(id: string, epochSecond: number, full: boolean): string {
  if (OFFSET_ID.test(id)) return id;
  const askIntl = (timeZoneName: "long" | "short"): string =>
    new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName })
      .formatToParts(epochSecond * 1000)
      .find((part) => part.type === "timeZoneName")?.value ?? id;
  const fullName = NAMES.find(([region, short]) => region === id && short === id)?.[2] ?? askIntl("long");
  return full ? fullName : (NAMES.find((names) => names[2] === fullName)?.[1] ?? askIntl("short"));
}

/** Reads `VV`, which is a zone's id, and `z`, which may also be its name. */
export class ZoneReader {
  /** What the last successful `read` found. */
  zone: TimeZone | undefined;
  private readonly names: readonly { readonly name: string; readonly region: string }[];

  constructor(names: "none" | "short" | "full") {
    const named = names === "none" ? [] : NAMES;
    this.names = named.map(([region, short, full]) => ({
      name: (names === "full" ? full : short).toLowerCase(),
      region,
    }));
  }

  /** Returns the end of the longest id or name at `start`, or -1. */
  read(bytes: Uint8Array, start: number, end: number): number {
    const named = this.findName(bytes, start, end);
    const nameEnd = start + (named?.name.length ?? 0);
    let last = start;
    while (last < end && last - start < MAX_ID_LENGTH && ID_BYTES[bytes[last]] === 1) last++;
    for (; last > nameEnd; last--) {
      if (last < end && isLetter(bytes[last - 1]) && isLetter(bytes[last])) continue;
      this.zone = findIdIn(bytes, start, last);
      if (this.zone !== undefined) return last;
    }
    if (named === undefined) return -1;
    this.zone = timeZoneOf(named.region);
    return nameEnd;
  }

  private findName(bytes: Uint8Array, start: number, end: number): ZoneReader["names"][number] | undefined {
    for (const entry of this.names) if (hasWordAt(bytes, start, end, entry.name)) return entry;
    return undefined;
  }
}
