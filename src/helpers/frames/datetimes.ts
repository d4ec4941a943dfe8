import { type Column, type ColumnOrName, lit } from "../../api/column.js";
import type { DataFrame } from "../../api/data-frame.js";
import { F } from "../../api/functions.js";
import { optionsOf } from "../arguments.js";
import { checkDistinct, columnIn, fieldOfType, hasColumn, namesOf, plainColumn } from "../names.js";
import { cs } from "../selectors.js";
import type { ColumnsOptions } from "./in-place.js";
import { renameColumns } from "./renaming.js";

/** Appends `TIME` to names, unless the new name is taken: by default to timestamps whose name ends in "date". */
export function renameDatetimeColumns(df: DataFrame, options?: ColumnsOptions): DataFrame {
  const { columns } = optionsOf<ColumnsOptions>("renameDatetimeColumns", options, ["columns"]);
  const names = namesOf(df, columns, { all: cs.time().and(cs.matches(/date$/i)), matchCase: true });
  return renameColumns(df, {
    columns: names.filter((name) => !hasColumn(df, `${name}TIME`)),
    stringFunction: (name) => `${name}TIME`,
  });
}

/**
 * Appends the date, and the time as `HH:mm:ss`, of timestamp columns: by default of all.
 * `sold_datetime` gives `SOLD_DATE` and `SOLD_TIME`, and so does `sold`. Columns of those names are replaced.
 */
export function splitDatetimeColumns(df: DataFrame, options?: ColumnsOptions): DataFrame {
  const { columns } = optionsOf<ColumnsOptions>("splitDatetimeColumns", options, ["columns"]);
  const sources = namesOf(df, columns, { all: cs.time() });
  checkDistinct(
    sources.map((name) => partName(name, "DATE")),
    sources,
  );
  const parts = sources.flatMap((name): [string, Column][] => {
    const timestamp = plainColumn(fieldOfType(df, name, cs.time(), "a timestamp").name);
    return [
      [partName(name, "DATE"), timestamp.cast("date")],
      [partName(name, "TIME"), F.dateFormat(timestamp, "HH:mm:ss")],
    ];
  });
  return df.withColumns(new Map(parts));
}

function partName(name: string, part: "DATE" | "TIME"): string {
  const upper = name.toUpperCase();
  return upper.includes("DATETIME") ? upper.replaceAll("DATETIME", part) : `${upper}_${part}`;
}

export interface LocalDatetimeOptions extends ColumnsOptions {
  /** The zone that the values are in, if not UTC. It adds `<name>_UTC` too. */
  readonly fromTimezone?: string;
  /** The column that holds each row's zone; by default `TIMEZONE_LOCATION`. */
  readonly columnWithTargetTimezone?: ColumnOrName;
}

/** Appends `<name>_LOCAL`, the time in each row's own zone: by default for the names that end in "datetime". */
export function addLocalDatetimeColumns(df: DataFrame, options?: LocalDatetimeOptions): DataFrame {
  const known = ["columns", "fromTimezone", "columnWithTargetTimezone"] as const;
  const {
    columns,
    fromTimezone,
    columnWithTargetTimezone: target = "TIMEZONE_LOCATION",
  } = optionsOf<LocalDatetimeOptions>("addLocalDatetimeColumns", options, known);
  const added = namesOf(df, columns, { all: cs.matches(/datetime$/i) }).flatMap((name): [string, Column][] => {
    const utc = fromTimezone === undefined ? plainColumn(name) : F.toUtcTimestamp(plainColumn(name), lit(fromTimezone));
    const local: [string, Column] = [
      `${name}_LOCAL`,
      F.fromUtcTimestamp(utc, typeof target === "string" ? columnIn(df, target) : target),
    ];
    return fromTimezone === undefined ? [local] : [[`${name}_UTC`, utc], local];
  });
  return df.withColumns(new Map(added.filter(([name]) => !hasColumn(df, name))));
}
