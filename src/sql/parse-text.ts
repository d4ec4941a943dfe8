import { VolleyError } from "../../partitions/errors.js";
import type { Syntax } from "../plan/syntax.js";
import { Cursor } from "./cursor.js";
import { parseNamedExpression, parseSortOrder } from "./parse-expression.js";

function parseItem(cursor: Cursor): Syntax {
  return parseSortOrder(cursor, parseNamedExpression(cursor));
}

/** What `expr()` takes: an expression, perhaps with an alias or a sort order. */
export function parseExpressionText(text: string): Syntax {
  const cursor = new Cursor(text);
  return cursor.finish(parseItem(cursor));
}

/** Several of those, between commas. */
export function parseExpressionListText(text: string): Syntax[] {
  const cursor = new Cursor(text);
  return cursor.finish(cursor.list(() => parseItem(cursor)));
}

/** What `col()` takes: names between dots, in backticks where they hold one, and perhaps a star last. */
export function parseColumnName(text: string): Syntax {
  const parts: string[] = [];
  const part = /(?:`((?:[^`]|``)*)`|([^.`]*))(\.|$)/y;
  for (let match; (match = part.exec(text)) !== null;) {
    const [, quoted, plain, separator] = match;
    if (separator === "" && plain === "*") return { kind: "star", qualifier: parts };
    parts.push(quoted?.replaceAll("``", "`") ?? plain);
    if (separator === "") return { kind: "name", parts };
  }
  throw new VolleyError(
    "INVALID_ATTRIBUTE_NAME_SYNTAX",
    `The backticks in the column name ${JSON.stringify(text)} do not pair up.`,
  );
}
