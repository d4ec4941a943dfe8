import { definitionOf, entriesOf, FUNCTIONS, type FunctionName } from "../../workers/functions/catalogue.js";
import type { Definition } from "../../workers/functions/definition.js";
import { paramAt, type Param } from "../../workers/functions/params.js";
import { callSyntax, type Syntax } from "../plan/syntax.js";
import {
  col,
  Column,
  columnsSyntax,
  columnSyntax,
  type Several,
  expr,
  lit,
  valueSyntax,
  when,
  type ColumnOrLiteral,
  type ColumnOrName,
} from "./column.js";
import { didYouMean, VolleyError } from "../../partitions/errors.js";
import { DataType } from "./types.js";
import { isPlainObject } from "./values/from-js.js";

type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

/** A string names a column or is a value as it would in PySpark; a function is a lambda over columns. */
export type Argument =
  ColumnOrLiteral | DataType | readonly ColumnOrName[] | ((...parameters: Column[]) => Column) | undefined;

type CatalogueFunctions = { readonly [Name in FunctionName as CamelCase<Name>]: (...args: Argument[]) => Column };

let nextLambda = 0;

function lambdaSyntax(body: (...parameters: Column[]) => Column): Syntax {
  // No column has such a name, so a lambda within another hides nothing.
  const parameters = Array.from({ length: body.length }, () => `\0${nextLambda++}`);
  return {
    kind: "lambda",
    parameters,
    body: valueSyntax(body(...parameters.map((name) => new Column({ kind: "name", parts: [name] })))),
  };
}

function argumentSyntax(arg: Argument, param: Param | undefined): Syntax {
  if (arg === undefined && param?.fallback?.kind === "literal") return param.fallback;
  if (typeof arg === "function") return lambdaSyntax(arg);
  if (arg instanceof DataType) return valueSyntax(arg.json());
  if (param?.name === "options" && isPlainObject(arg) && !(arg instanceof Column)) {
    return valueSyntax(new Map(Object.entries(arg).map(([name, value]) => [name, String(value)])));
  }
  return typeof arg === "string" && !param?.verbatim ? columnSyntax(arg) : valueSyntax(arg);
}

/** Puts a last object of optional arguments, such as `{ ignoreNulls: true }`, in their places. */
function withKeywords(given: readonly Argument[], name: string, params: readonly Param[]): readonly Argument[] {
  const last = given.at(-1);
  const param = paramAt(params, given.length - 1);
  if (
    !isPlainObject(last) ||
    last instanceof Column ||
    last instanceof DataType ||
    !param?.optional ||
    param.repeated ||
    param.name === "options"
  )
    return given;
  const args = given.slice(0, -1);
  const names = params.map((each) => each.name.toLowerCase());
  for (const [key, value] of Object.entries(last)) {
    const position = names.indexOf(key.toLowerCase());
    if ((position < args.length && args[position] !== undefined) || position < 0) {
      const open = params.slice(given.length - 1).map((each) => each.name);
      throw new VolleyError(
        "UNRECOGNIZED_PARAMETER_NAME",
        `\`${name}\` takes no option \`${key}\` here.${didYouMean(key, open)}`,
      );
    }
    args[position] = value as Argument;
  }
  return args;
}

function catalogueFunction(name: string, { params, fromApi }: Definition): (...args: Argument[]) => Column {
  return (...given) => {
    const positional = withKeywords(given, name, params);
    const trimmed = positional.slice(0, positional.findLastIndex((arg) => arg !== undefined) + 1);
    const present = fromApi?.(trimmed) ?? trimmed;
    const args = Array.from(present).flatMap((arg, i): Argument[] =>
      Array.isArray(arg) && paramAt(params, i)?.repeated ? arg : [arg],
    );
    return new Column({ kind: "call", name, args: args.map((arg, i) => argumentSyntax(arg, paramAt(params, i))) });
  };
}

const fromCatalogue = Object.fromEntries(
  entriesOf(FUNCTIONS).map(([name, definition]) => [
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    catalogueFunction(name, definition),
  ]),
) as CatalogueFunctions;

function columnOf(column: ColumnOrName): Column {
  return new Column(columnSyntax(column));
}

/** Those that are not plain calls of a SQL function. */
const builders = {
  col,
  column: col,
  lit,
  expr,
  when,
  /** For a sort: ascending, nulls first. */
  asc: (column: ColumnOrName): Column => columnOf(column).asc(),
  /** For a sort: descending, nulls last. */
  desc: (column: ColumnOrName): Column => columnOf(column).desc(),
  /** For a sort: ascending, nulls first. */
  ascNullsFirst: (column: ColumnOrName): Column => columnOf(column).ascNullsFirst(),
  /** For a sort: ascending, nulls last. */
  ascNullsLast: (column: ColumnOrName): Column => columnOf(column).ascNullsLast(),
  /** For a sort: descending, nulls first. */
  descNullsFirst: (column: ColumnOrName): Column => columnOf(column).descNullsFirst(),
  /** For a sort: descending, nulls last. */
  descNullsLast: (column: ColumnOrName): Column => columnOf(column).descNullsLast(),
  /** The number of distinct values, or rows of values, that have no null. */
  countDistinct: (...columns: Several<ColumnOrName>): Column =>
    new Column({ kind: "call", name: "count", args: columnsSyntax(columns), distinct: true }),
  /** The total of the distinct values. */
  sumDistinct: (column: ColumnOrName): Column =>
    new Column({ kind: "call", name: "sum", args: [columnSyntax(column)], distinct: true }),
  /** A map of keys and values in turn: SQL's `map`. */
  createMap: catalogueFunction("map", definitionOf({ name: "map" })),
  /** `-column` */
  negate: (column: ColumnOrName): Column => new Column(callSyntax("unary -", columnSyntax(column))),
  /** `~column` */
  bitwiseNot: (column: ColumnOrName): Column => new Column(callSyntax("~", columnSyntax(column))),
  /** Gives the frame as it is. Volley always shares a join's right side among its threads. */
  broadcast: <Frame>(frame: Frame): Frame => frame,
};

/** Spark's functions, in camelCase. */
export const F: Omit<CatalogueFunctions, keyof typeof builders> & Readonly<typeof builders> = Object.freeze({
  ...fromCatalogue,
  ...builders,
});
