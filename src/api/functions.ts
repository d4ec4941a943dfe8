import { entriesOf, FUNCTIONS, type FunctionName } from "../../workers/functions/catalogue.js";
import type { Definition } from "../../workers/functions/definition.js";
import { paramAt, type Param } from "../../workers/functions/params.js";
import type { Syntax } from "../plan/syntax.js";
import {
  col,
  Column,
  columnSyntax,
  expr,
  lit,
  valueSyntax,
  when,
  type ColumnOrLiteral,
  type ColumnOrName,
} from "./column.js";

type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

/** A string names a column or is a value as it would in PySpark; a function is a lambda over columns. */
export type Argument = ColumnOrLiteral | readonly ColumnOrName[] | ((...parameters: Column[]) => Column) | undefined;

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
  if (typeof arg === "function") return lambdaSyntax(arg);
  return typeof arg === "string" && !param?.verbatim ? columnSyntax(arg) : valueSyntax(arg);
}

function catalogueFunction(name: string, { params, fromApi }: Definition): (...args: Argument[]) => Column {
  return (...given) => {
    const trimmed = given.slice(0, given.findLastIndex((arg) => arg !== undefined) + 1);
    const present = fromApi?.(trimmed) ?? trimmed;
    const args = present.flatMap((arg, i): Argument[] =>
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

/** Those that are not plain calls of a SQL function. */
const builders = {
  col,
  column: col,
  lit,
  expr,
  when,
  /** For a sort: ascending, nulls first. */
  asc: (column: ColumnOrName): Column => new Column(columnSyntax(column)).asc(),
  /** For a sort: descending, nulls last. */
  desc: (column: ColumnOrName): Column => new Column(columnSyntax(column)).desc(),
};

/** Spark's functions, in camelCase. */
export const F: Omit<CatalogueFunctions, keyof typeof builders> & Readonly<typeof builders> = Object.freeze({
  ...fromCatalogue,
  ...builders,
});
