import { VolleyError } from "../../../partitions/errors.js";
import { type Column, type ColumnOrLiteral, type ColumnOrName, flatten, lit, type Several } from "../../api/column.js";
import { F } from "../../api/functions.js";
import { optionsOf, toColumn, toOperand } from "../arguments.js";

/** AND or OR of the conditions, as a balanced tree, so that thousands of them do not nest thousands deep. */
export function combined(conditions: readonly Column[], operator: "and" | "or"): Column {
  if (conditions.length <= 1) return conditions[0] ?? lit(operator === "and");
  const half = conditions.length >> 1;
  return combined(conditions.slice(0, half), operator)[operator](combined(conditions.slice(half), operator));
}

/** `multiEquals(value)(...columns)`: whether all the columns equal the value. Null equals only null. */
export function multiEquals(value: ColumnOrLiteral): (...columns: Several<ColumnOrName>) => Column {
  return (...columns) =>
    combined(
      flatten(columns).map((column) => toColumn(column).eqNullSafe(value)),
      "and",
    );
}

/** Whether two numbers differ by strictly less than the threshold. */
export function approxEqual(
  first: ColumnOrName,
  second: ColumnOrName | number,
  threshold: ColumnOrName | number,
): Column {
  return F.abs(toColumn(first).minus(toOperand(second))).lt(toOperand(threshold));
}

/** `column = true`, which is null for a null. */
export function isTrue(column: ColumnOrName): Column {
  return toColumn(column).isTrue();
}

/** `column = false`, which is null for a null. */
export function isFalse(column: ColumnOrName): Column {
  return toColumn(column).isFalse();
}

/** Whether a value is null or the boolean false. Unlike in JavaScript, 0 and the empty string are not falsy. */
export function isFalsy(column: ColumnOrName): Column {
  return toColumn(column).isFalsy();
}

/** The opposite of `isFalsy`. It is never null. */
export function isTruthy(column: ColumnOrName): Column {
  return toColumn(column).isTruthy();
}

/** Whether a value is null, empty, or nothing but spaces, tabs and line breaks. It is never null. */
export function isNullOrBlank(column: ColumnOrName): Column {
  return toColumn(column).isNullOrBlank();
}

export interface NullOptions {
  /** Further texts that count as null, such as `"N/A"`. They must match the whole value. */
  readonly nullValues?: readonly string[];
}

/** The test of `filterNull`: `isNullOrBlank`, or one of `nullValues`. For null alone, use `column.isNull()`. */
export function isNull(column: ColumnOrName, options?: NullOptions): Column {
  const { nullValues = [] } = optionsOf<NullOptions>("isNull", options, ["nullValues"]);
  const blank = isNullOrBlank(column);
  return nullValues.length === 0 ? blank : blank.or(toColumn(column).cast("string").isin(nullValues).eqNullSafe(true));
}

/** SQL's NOT IN: null for a null, and never true if the list holds one. */
export function isNotIn(column: ColumnOrName, values: readonly ColumnOrLiteral[]): Column {
  if (!Array.isArray(values)) throw new VolleyError("NOT_LIST", "isNotIn needs the list of values, as an array.");
  return toColumn(column).isNotIn(values);
}

/** Whether a value lies within bounds, of which a null one is open. False for a null, and if both bounds are null. */
export function nullBetween(column: ColumnOrName, lower: ColumnOrLiteral, upper: ColumnOrLiteral): Column {
  return toColumn(column).nullBetween(lower, upper);
}
