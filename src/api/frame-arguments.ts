import { VolleyError } from "../../partitions/errors.js";
import { BIGINT } from "../../partitions/types/data-type.js";
import { fitsInt64, toWide } from "../../partitions/values/wide.js";
import type { AnalyzerContext } from "../plan/analyzer/context.js";
import { selectScope } from "../plan/analyzer/hidden-columns.js";
import { withColumns } from "../plan/analyzer/projections.js";
import { syntaxOf, type Plan } from "../plan/plan.js";
import { callSyntax, sortSyntax, type Syntax } from "../plan/syntax.js";
import { parseColumnName } from "../sql/parse-text.js";
import { Column, columnsSyntax, columnSyntax, type ColumnOrName, type Several } from "./column.js";
import { isPlainObject } from "../../partitions/js/from-js.js";
import { literalSyntax } from "./literal.js";

/** The names of the keys that both sides have, or conditions that must all hold. */
export type JoinOn = string | readonly string[] | Column | readonly Column[] | null;

/** Spark's other spellings, such as `left_outer`, work too. */
export type JoinHow = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross" | (string & {});

export interface SortOptions {
  /** For all columns, or for each. */
  readonly ascending?: boolean | readonly boolean[];
}

export interface SampleOptions {
  /** The same seed gives the same rows. */
  readonly seed?: number | bigint;
  /** A row may come several times. */
  readonly withReplacement?: boolean;
}

/** From old names to new ones, or from names to columns. */
export type ByName<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** @internal */
export function entriesByName<T>(items: ByName<T>): [string, T][] {
  return items instanceof Map ? [...items] : Object.entries(items);
}

/** @internal */
export function joinKeys(on: JoinOn | undefined): { names?: readonly string[]; condition?: Syntax } {
  const items = [on ?? []].flat();
  if (items.length === 0) return {};
  if (items.every((item) => typeof item === "string")) return { names: items };
  if (items.some((item) => typeof item === "string"))
    throw new VolleyError("INVALID_JOIN_KEYS", "Join on names or on conditions, not on both.");
  return { condition: items.map(columnSyntax).reduce((all, each) => callSyntax("and", all, each)) };
}

/** @internal */
export function sortKeys(args: readonly unknown[]): Syntax[] {
  const last = args.at(-1);
  const hasOptions = isPlainObject(last) && !(last instanceof Column);
  const keys = columnsSyntax((hasOptions ? args.slice(0, -1) : args) as Several<ColumnOrName>);
  const { ascending = true }: SortOptions = hasOptions ? last : {};
  if (typeof ascending !== "boolean" && ascending.length !== keys.length) {
    throw new VolleyError(
      "LENGTH_SHOULD_BE_THE_SAME",
      `\`ascending\` has ${ascending.length} entries for ${keys.length} columns.`,
    );
  }
  return keys.map((key, i) =>
    (typeof ascending === "boolean" ? ascending : ascending[i])
      ? key
      : sortSyntax(key.kind === "sortOrder" ? key.child : key, true),
  );
}

/** @internal */
export function frameColumn(plan: Plan, text: string): Syntax {
  const syntax = parseColumnName(text);
  if (syntax.kind === "star") {
    return syntax.qualifier.length > 0
      ? syntax
      : { ...syntax, columns: plan.output.map((each) => syntaxOf(plan, each)) };
  }
  const parts = syntax.kind === "name" ? syntax.parts : [];
  const scope = selectScope(plan);
  const found = scope.find(parts);
  if (found === undefined) throw scope.unresolved(parts);
  const column = found.fields.reduce(
    (parent, field) => callSyntax("[]", parent, literalSyntax(field)),
    syntaxOf(plan, { id: found.attribute.id, name: found.name }),
  );
  return found.fields.length === 0 ? column : { kind: "alias", child: column, names: found.fields.slice(-1) };
}

/** @internal */
export function withRowIndex(plan: Plan, name: string, start: number | bigint, context: AnalyzerContext): Plan {
  if (!(typeof start === "bigint" ? fitsInt64(start) : Number.isSafeInteger(start))) {
    throw new VolleyError("INVALID_OPTION_VALUE", `The option \`start\` must be a 64-bit integer, not ${start}.`);
  }
  const index = callSyntax("row index");
  const shifted = callSyntax("+", index, { kind: "literal", value: toWide(BigInt(start)), type: BIGINT });
  return withColumns(plan, [[name, Number(start) === 0 ? index : shifted]], context);
}

const DEFAULT_SHUFFLE_PARTITIONS = 200;

/** @internal */
export function partitioning(
  first: number | ColumnOrName | readonly ColumnOrName[],
  rest: Several<ColumnOrName>,
): { count: number; keys: Syntax[] } {
  return typeof first === "number"
    ? { count: first, keys: columnsSyntax(rest) }
    : { count: DEFAULT_SHUFFLE_PARTITIONS, keys: columnsSyntax([first, ...rest]) };
}
