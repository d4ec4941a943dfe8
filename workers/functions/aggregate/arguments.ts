import { DOUBLE, type DataType } from "../../../partitions/types/data-type.js";
import type { Value } from "../../../partitions/values/value.js";
import { literal, type AggregateExpression, type Expression, type LiteralExpression } from "../../task/expression.js";
import type { AggregateDefinition, Analysis, Documented } from "../definition.js";
import { display } from "../display.js";

/** All of an entry but its documentation, for building several alike. */
export type Entry = Omit<AggregateDefinition, keyof Documented>;

/** An argument that must be the same for every row, as a literal that prints as it was written. */
export function constantArgument(arg: Expression, name: string, analysis: Analysis): Expression {
  const value = analysis.constant(arg);
  if (value === undefined) throw analysis.mismatch("NON_FOLDABLE_INPUT", `its \`${name}\` must be a constant`);
  return { ...literal(value, arg.type), label: display(arg, analysis.timeZone) };
}

/** The type of a mean or a percentile that is not a decimal: an interval with all of its units, or a double. */
export function fractionalType(type: DataType): DataType {
  if (type.kind === "yearMonthInterval") return { kind: type.kind, from: "year", to: "month" };
  return type.kind === "dayTimeInterval" ? { kind: type.kind, from: "day", to: "second" } : DOUBLE;
}

export function nameOf(call: Expression): string {
  return (call as AggregateExpression).name;
}

/** The value of an argument that `constantArgument` made; null for one that was left out. */
export function constantValue(arg: Expression | undefined): Value {
  return arg === undefined ? null : (arg as LiteralExpression).value;
}
