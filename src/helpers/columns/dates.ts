import { type Column, type ColumnOrName, lit, when } from "../../api/column.js";
import { F } from "../../api/functions.js";
import { choiceIndex, optionsOf, toColumn } from "../arguments.js";

/** In the order of SQL's `weekday`. */
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;

/** A day of the week, in any case. */
export type Weekday = (typeof DAYS)[number] | Lowercase<(typeof DAYS)[number]> | Uppercase<(typeof DAYS)[number]>;

/** The latest date, on or before the given one, that falls on the week's first day: Sunday by default. */
export function weekStartDate(column: ColumnOrName, day?: Weekday | { readonly weekStartDay?: Weekday }): Column {
  const { weekStartDay = "Sun" } = optionsOf<{ weekStartDay?: Weekday }>("weekStartDate", day, ["weekStartDay"]);
  const date = toColumn(column).cast("date");
  const daysSince = F.pmod(F.weekday(date).minus(choiceIndex("weekStartDay", weekStartDay, DAYS)), 7);
  return F.dateSub(date, daysSince).alias("week_start_date");
}

/** The earliest date, on or after the given one, that falls on the week's last day: Saturday by default. */
export function weekEndDate(column: ColumnOrName, day?: Weekday | { readonly weekEndDay?: Weekday }): Column {
  const { weekEndDay = "Sat" } = optionsOf<{ weekEndDay?: Weekday }>("weekEndDate", day, ["weekEndDay"]);
  const date = toColumn(column).cast("date");
  const daysUntil = F.pmod(lit(choiceIndex("weekEndDay", weekEndDay, DAYS)).minus(F.weekday(date)), 7);
  return F.dateAdd(date, daysUntil).alias("week_end_date");
}

/** One less than the Mondays to Fridays from one date to the other, both included; null if there is none. */
export function businessDaysBetween(start: ColumnOrName, end: ColumnOrName): Column {
  const [from, to] = [start, end].map((column) => toColumn(column).cast("date"));
  const span = F.abs(F.datediff(to, from));
  const firstDay = F.weekday(F.least(from, to));
  // Both ends are counted from the Monday of the first week.
  const reach = firstDay.plus(span).plus(1);
  const days = F.floor(reach.divide(7))
    .multiply(5)
    .plus(F.least(reach.mod(7), 5))
    .minus(F.least(firstDay, 5));
  return when(days.gt(0), days.minus(1).cast("int"));
}
