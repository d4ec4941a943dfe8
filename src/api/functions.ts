import { definitionOf, entriesOf, FUNCTIONS, type FunctionName } from "../../workers/functions/catalogue.js";
import { paramAt, type Param } from "../../workers/functions/params.js";
import { callSyntax, type CallSyntax, type Syntax } from "../plan/syntax.js";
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
import { udf } from "./udf.js";
import { isPlainObject } from "../../partitions/js/from-js.js";

type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

/** A string names a column or is a value as it would in PySpark; a function is a lambda over columns. */
export type Argument =
  | ColumnOrLiteral
  | DataType
  | readonly ColumnOrName[]
  | ((...parameters: Column[]) => Column)
  | { readonly [keyword: string]: Argument }
  | undefined;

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

function isOptions(arg: unknown): arg is Record<string, unknown> {
  return isPlainObject(arg) && !(arg instanceof Column) && !(arg instanceof DataType);
}

function argumentSyntax(arg: Argument, param: Param | undefined): Syntax {
  if (arg === undefined && param?.fallback?.kind === "literal") return param.fallback;
  if (arg === undefined && param !== undefined) {
    throw new VolleyError("REQUIRED_PARAMETER_NOT_FOUND", `The argument \`${param.name}\` is undefined.`);
  }
  if (typeof arg === "function") return lambdaSyntax(arg);
  if (arg instanceof DataType) return valueSyntax(arg.json());
  if (param?.name === "options" && isOptions(arg)) {
    const entries = Object.entries(arg).filter(([, value]) => value !== undefined);
    return valueSyntax(new Map(entries.map(([name, value]) => [name, String(value)])));
  }
  return typeof arg === "string" && !param?.verbatim ? columnSyntax(arg) : valueSyntax(arg);
}

/** Puts a last object of optional arguments, such as `{ ignoreNulls: true }`, in their places. */
function withKeywords(given: readonly Argument[], name: string, params: readonly Param[]): readonly Argument[] {
  const last = given.at(-1);
  const param = paramAt(params, given.length - 1);
  if (!isOptions(last) || !param?.optional || param.repeated) return given;
  if (param.name === "options" && !isOptions(last.options)) return given;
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

function catalogueFunction(name: string): (...args: Argument[]) => Column {
  return (...given) => {
    const { params, fromApi } = definitionOf({ name });
    const positional = withKeywords(given, name, params);
    const trimmed = positional.slice(0, positional.findLastIndex((arg) => arg !== undefined) + 1);
    const present = fromApi?.(trimmed) ?? trimmed;
    const args = Array.from(present).flatMap((arg, i): Argument[] =>
      Array.isArray(arg) && paramAt(params, i)?.repeated ? arg : [arg],
    );
    return new Column({ kind: "call", name, args: args.map((arg, i) => argumentSyntax(arg, paramAt(params, i))) });
  };
}

/** @internal The name that a SQL function has in `F`. */
export function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

const fromCatalogue = Object.fromEntries(
  entriesOf(FUNCTIONS).map(([name]) => [camelCase(name), catalogueFunction(name)]),
) as CatalogueFunctions;

function columnOf(column: ColumnOrName): Column {
  return new Column(columnSyntax(column));
}

function distinctly(name: string): (...args: Argument[]) => Column {
  const call = catalogueFunction(name);
  return (...args) => new Column({ ...(call(...args).syntax as CallSyntax), distinct: true });
}

/** Those that are not plain calls of a SQL function. */
const builders = {
  col,
  column: col,
  lit,
  expr,
  when,
  udf,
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
  countDistinct: distinctly("count"),
  /** The total of the distinct values. */
  sumDistinct: distinctly("sum"),
  /** `listagg` of the distinct values. */
  listaggDistinct: distinctly("listagg"),
  /** The same as `listaggDistinct`. */
  stringAggDistinct: distinctly("string_agg"),
  /** The same as `avg`, whose name its column has. */
  mean: catalogueFunction("avg"),
  /** The same as `power`, whose name its column has. */
  pow: catalogueFunction("power"),
  /** The natural logarithm of one argument; or, of two, the logarithm of the second to the base of the first. */
  log: (...args: Argument[]): Column => catalogueFunction(args[1] === undefined ? "ln" : "log")(...args),
  /** The same as `shiftleft`. */
  shiftLeft: catalogueFunction("shiftleft"),
  /** The same as `shiftright`. */
  shiftRight: catalogueFunction("shiftright"),
  /** The same as `shiftrightunsigned`. */
  shiftRightUnsigned: catalogueFunction("shiftrightunsigned"),
  /** The timestamp so many units later. The unit is text, such as `"hour"`. */
  timestampAdd: (unit: string, quantity: ColumnOrName | number, timestamp: ColumnOrName): Column =>
    catalogueFunction("timestampadd")(lit(unit), quantity, timestamp),
  /** The whole units from `start` to `end`. The unit is text, such as `"hour"`. */
  timestampDiff: (unit: string, start: ColumnOrName, end: ColumnOrName): Column =>
    catalogueFunction("timestampdiff")(lit(unit), start, end),
  /** Calls a function by its name in SQL, with SQL's order of arguments. */
  callFunction: (name: string, ...columns: Several<ColumnOrName>): Column =>
    new Column({ kind: "call", name: name.toLowerCase(), args: columnsSyntax(columns) }),
  /** A map of keys and values in turn: SQL's `map`. */
  createMap: catalogueFunction("map"),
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
