import type { DataType } from "../../partitions/types/data-type.js";
import type { Value } from "../../partitions/values/value.js";
import type { SortOrder } from "./merge.js";

interface Node {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly args: readonly Expression[];
  /** How it prints, where that is not its own form: what the user wrote before it was rewritten or folded. */
  readonly label?: string;
}

export interface ColumnExpression extends Node {
  readonly kind: "column";
  /** In a plan, the id of an attribute. In a task, the position of a column in the chunk. */
  readonly ref: number;
  readonly label: string;
}

export interface LiteralExpression extends Node {
  readonly kind: "literal";
  readonly value: Value;
}

/** A scalar function, an operator or a cast, by its name in the catalogue. */
export interface CallExpression extends Node {
  readonly kind: "call";
  readonly name: string;
  /** A cast that the analyzer added, which column names leave out. */
  readonly implicit?: boolean;
}

/** Its `args` are the function's own, then the keys of WITHIN GROUP, then the condition of FILTER. */
export interface AggregateExpression extends Node {
  readonly kind: "aggregate";
  readonly name: string;
  readonly distinct: boolean;
  /** One for each key of WITHIN GROUP. */
  readonly within: readonly SortOrder[];
  readonly filtered: boolean;
}

/** An argument of a higher-order function. Its one `args` entry is its body, whose type it has. */
export interface LambdaExpression extends Node {
  readonly kind: "lambda";
  readonly parameters: readonly VariableExpression[];
}

export interface VariableExpression extends Node {
  readonly kind: "variable";
  readonly id: number;
  readonly label: string;
}

/** A resolved, typed expression: plain data, with every implicit cast spelled out. */
export type Expression =
  ColumnExpression | LiteralExpression | CallExpression | AggregateExpression | LambdaExpression | VariableExpression;

/** The session's settings that give expressions their meaning. */
export interface Semantics {
  readonly ansi: boolean;
  readonly timeZone: string;
}

export function literal(value: Value, type: DataType): LiteralExpression {
  return { kind: "literal", value, type, nullable: value === null, args: [] };
}

/** Every node of the tree, parents first. */
export function nodesOf(expression: Expression, nodes: Expression[] = []): Expression[] {
  nodes.push(expression);
  for (const arg of expression.args) nodesOf(arg, nodes);
  return nodes;
}

export function contains(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || expression.args.some((arg) => contains(arg, test));
}

export function columnRefs(expressions: readonly Expression[]): Set<number> {
  const nodes = expressions.flatMap((expression) => nodesOf(expression));
  return new Set(nodes.filter((node) => node.kind === "column").map((node) => node.ref));
}

export function mapArgs(expression: Expression, change: (arg: Expression) => Expression): Expression {
  const args = expression.args.map(change);
  return args.every((arg, i) => arg === expression.args[i]) ? expression : { ...expression, args };
}

/** Replaces the topmost nodes for which `replacement` gives an expression. */
export function replaceNodes(
  expression: Expression,
  replacement: (node: Expression) => Expression | undefined,
): Expression {
  return replacement(expression) ?? mapArgs(expression, (arg) => replaceNodes(arg, replacement));
}

/** Equal for expressions that compute the same thing, however they print. */
export function expressionKey(expression: Expression): string {
  const variables = new Map<unknown, number>();
  return JSON.stringify(expression, function (this: { kind?: unknown }, key, value: unknown) {
    if (key === "label" || key === "nullable" || key === "implicit" || key === "metadata") return undefined;
    if (key === "id" && this.kind === "variable")
      return variables.get(value) ?? variables.set(value, variables.size).get(value);
    if (typeof value === "bigint" || typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
    return value;
  });
}
