import type { Syntax } from "../plan/syntax.js";
import { Cursor } from "./cursor.js";
import { parseAlias, parseExpression, parseNamedExpression, parseSortOrder } from "./parse-expression.js";
import type { Relation, Select } from "./query.js";

export function parseQueryText(text: string): Relation {
  const cursor = new Cursor(text);
  const query = parseSelect(cursor);
  cursor.accept(";");
  return cursor.finish(query);
}

function parseSelect(cursor: Cursor): Select {
  const expression = (): Syntax => parseExpression(cursor);
  cursor.expect("SELECT");
  return {
    kind: "select",
    distinct: cursor.accept("DISTINCT"),
    items: cursor.list(() => parseNamedExpression(cursor)),
    from: cursor.accept("FROM") ? parseRelation(cursor) : undefined,
    where: cursor.accept("WHERE") ? expression() : undefined,
    groupBy: cursor.accept("GROUP", "BY") ? cursor.list(expression) : undefined,
    orderBy: cursor.accept("ORDER", "BY") ? cursor.list(() => parseSortOrder(cursor, expression())) : undefined,
    limit: cursor.accept("LIMIT") ? expression() : undefined,
  };
}

function parseRelation(cursor: Cursor): Relation {
  const input = parseRelationSource(cursor);
  const alias = parseAlias(cursor);
  if (alias === undefined) return input;
  const columns = cursor.sees("(") ? cursor.parenthesized(() => cursor.list(() => cursor.name())) : undefined;
  return { kind: "aliased", input, alias, columns };
}

function parseRelationSource(cursor: Cursor): Relation {
  if (cursor.sees("(")) return cursor.nested(() => cursor.parenthesized(() => parseSelect(cursor)));
  if (!cursor.accept("VALUES")) return { kind: "table", name: cursor.name() };
  const row = (): Syntax[] =>
    cursor.sees("(")
      ? cursor.parenthesized(() => cursor.list(() => parseExpression(cursor)))
      : [parseExpression(cursor)];
  return { kind: "values", rows: cursor.list(row) };
}
