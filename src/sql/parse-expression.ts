import { BOOLEAN, STRING } from "../../partitions/types/data-type.js";
import { callSyntax, sortSyntax, type Syntax } from "../plan/syntax.js";
import type { Cursor } from "./cursor.js";
import { parseLiteral } from "./parse-literal.js";
import { parseType } from "./parse-type.js";

/** The catalogue's name for each binary operator, from the loosest binding to the tightest. */
const BINARY_OPERATORS: readonly ReadonlyMap<string, string>[] = [
  new Map([["|", "|"]]),
  new Map([["^", "^"]]),
  new Map([["&", "&"]]),
  new Map([
    ["+", "+"],
    ["-", "-"],
    ["||", "concat"],
  ]),
  new Map([
    ["*", "*"],
    ["/", "/"],
    ["%", "%"],
    ["DIV", "div"],
  ]),
];

const COMPARISONS = new Set(["=", "==", "<>", "!=", "<", "<=", ">", ">=", "<=>"]);
const PATTERN_MATCHES = new Map([
  ["LIKE", "like"],
  ["ILIKE", "ilike"],
  ["RLIKE", "rlike"],
  ["REGEXP", "rlike"],
]);
const UNARY_OPERATORS = new Map([
  ["-", "unary -"],
  ["+", "unary +"],
  ["~", "~"],
]);

/** Words that end an expression or a table, and so cannot be an alias without AS. */
const CLAUSE_WORDS = new Set(
  `FROM WHERE GROUP HAVING WINDOW ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET UNION INTERSECT EXCEPT MINUS ON USING JOIN
   INNER LEFT RIGHT FULL CROSS NATURAL SEMI ANTI LATERAL PIVOT UNPIVOT ASC DESC NULLS`.split(/\s+/),
);

export function parseExpression(cursor: Cursor): Syntax {
  return cursor.nested(() => parseChain(cursor, "OR", () => parseChain(cursor, "AND", () => parseNot(cursor))));
}

/** An expression, with an alias if one follows. */
export function parseNamedExpression(cursor: Cursor): Syntax {
  const child = parseExpression(cursor);
  const name = parseAlias(cursor);
  return name === undefined ? child : { kind: "alias", child, names: [name] };
}

export function parseAlias(cursor: Cursor): string | undefined {
  return cursor.accept("AS") || (cursor.seesName() && !CLAUSE_WORDS.has(cursor.keyword())) ? cursor.name() : undefined;
}

/** `child` with the ASC, DESC and NULLS clauses that follow, if any do. */
export function parseSortOrder(cursor: Cursor, child: Syntax): Syntax {
  const descending = cursor.accept("DESC") ? true : cursor.accept("ASC") ? false : undefined;
  const nullsFirst = cursor.accept("NULLS", "FIRST") ? true : cursor.accept("NULLS", "LAST") ? false : undefined;
  return descending === undefined && nullsFirst === undefined ? child : sortSyntax(child, descending, nullsFirst);
}

function parseChain(cursor: Cursor, word: string, operand: () => Syntax): Syntax {
  let left = operand();
  while (cursor.accept(word)) left = callSyntax(word.toLowerCase(), left, operand());
  return left;
}

function not(operand: Syntax, negated = true): Syntax {
  return negated ? callSyntax("not", operand) : operand;
}

function parseNot(cursor: Cursor): Syntax {
  if (cursor.accept("NOT") || cursor.accept("!")) return not(cursor.nested(() => parseNot(cursor)));
  const value = parseComparison(cursor);
  if (cursor.accept("IS")) return parseIs(cursor, value);
  const word = cursor.keyword(cursor.sees("NOT") ? 1 : 0);
  if (word !== "IN" && word !== "BETWEEN" && !PATTERN_MATCHES.has(word)) return value;
  const negated = cursor.accept("NOT");
  return not(parsePredicate(cursor, value), negated);
}

function parseIs(cursor: Cursor, value: Syntax): Syntax {
  const negated = cursor.accept("NOT");
  if (cursor.accept("NULL") || cursor.accept("UNKNOWN")) return callSyntax(negated ? "isnotnull" : "isnull", value);
  if (cursor.accept("DISTINCT", "FROM")) return not(callSyntax("<=>", value, parseComparison(cursor)), !negated);
  const truth = cursor.accept("TRUE");
  if (!truth && !cursor.accept("FALSE")) throw cursor.expected("NULL, TRUE, FALSE or DISTINCT FROM");
  return not(callSyntax("<=>", value, { kind: "literal", value: truth, type: BOOLEAN }), negated);
}

function parsePredicate(cursor: Cursor, value: Syntax): Syntax {
  if (cursor.accept("IN")) {
    const list = cursor.parenthesized(() => cursor.list(() => parseExpression(cursor)));
    return { kind: "call", name: "in", args: [value, ...list] };
  }
  if (cursor.accept("BETWEEN")) {
    const lower = parseComparison(cursor);
    cursor.expect("AND");
    return callSyntax("between", value, lower, parseComparison(cursor));
  }
  const name = PATTERN_MATCHES.get(cursor.next().text.toUpperCase()) as string;
  const args = [value, parseComparison(cursor)];
  return callSyntax(name, ...args, ...(cursor.accept("ESCAPE") ? [parsePrimary(cursor)] : []));
}

function parseComparison(cursor: Cursor): Syntax {
  let left = parseBinary(cursor, 0);
  while (COMPARISONS.has(cursor.keyword())) {
    const symbol = cursor.next().text;
    const negated = symbol === "<>" || symbol === "!=";
    left = not(callSyntax(negated || symbol === "==" ? "=" : symbol, left, parseBinary(cursor, 0)), negated);
  }
  return left;
}

function parseBinary(cursor: Cursor, level: number): Syntax {
  if (level === BINARY_OPERATORS.length) return parseUnary(cursor);
  let left = parseBinary(cursor, level + 1);
  for (let name; (name = BINARY_OPERATORS[level].get(cursor.keyword())) !== undefined;) {
    cursor.next();
    left = callSyntax(name, left, parseBinary(cursor, level + 1));
  }
  return left;
}

function parseUnary(cursor: Cursor): Syntax {
  const name = UNARY_OPERATORS.get(cursor.keyword());
  if (name === undefined || (cursor.sees("-") && cursor.peek(1).kind === "number"))
    return parseSuffixes(cursor, parsePrimary(cursor));
  cursor.next();
  return callSyntax(
    name,
    cursor.nested(() => parseUnary(cursor)),
  );
}

function parseSuffixes(cursor: Cursor, primary: Syntax): Syntax {
  for (let value = primary; ;) {
    if (cursor.accept("::")) {
      value = { kind: "cast", child: value, type: parseType(cursor), orNull: false };
    } else if (cursor.accept("[")) {
      value = callSyntax("[]", value, parseExpression(cursor));
      cursor.expect("]");
    } else if (cursor.accept(".")) {
      value = callSyntax("[]", value, { kind: "literal", value: cursor.name(), type: STRING });
    } else {
      return value;
    }
  }
}

function parsePrimary(cursor: Cursor): Syntax {
  const literal = parseLiteral(cursor);
  if (literal !== undefined) return literal;
  if (cursor.accept("*")) return { kind: "star", qualifier: [] };
  if (cursor.sees("(")) return cursor.parenthesized(() => parseExpression(cursor));
  if (cursor.accept("CASE")) return parseCase(cursor);
  if (cursor.sees("CAST", "(") || cursor.sees("TRY_CAST", "(")) return parseCast(cursor);
  if (!cursor.seesName() || cursor.sees("FROM")) throw cursor.expected("an expression");
  return cursor.keyword(1) === "(" ? parseCall(cursor) : parseName(cursor);
}

function parseName(cursor: Cursor): Syntax {
  const parts = [cursor.name()];
  while (cursor.accept(".")) {
    if (cursor.accept("*")) return { kind: "star", qualifier: parts };
    parts.push(cursor.name());
  }
  return { kind: "name", parts };
}

function parseCase(cursor: Cursor): Syntax {
  const subject = cursor.sees("WHEN") ? undefined : parseExpression(cursor);
  const args: Syntax[] = [];
  do {
    cursor.expect("WHEN");
    const test = parseExpression(cursor);
    cursor.expect("THEN");
    args.push(subject === undefined ? test : callSyntax("=", subject, test), parseExpression(cursor));
  } while (cursor.sees("WHEN"));
  if (cursor.accept("ELSE")) args.push(parseExpression(cursor));
  cursor.expect("END");
  return { kind: "call", name: "case when", args };
}

function parseCast(cursor: Cursor): Syntax {
  const orNull = cursor.next().text.toUpperCase() === "TRY_CAST";
  return cursor.parenthesized(() => {
    const child = parseExpression(cursor);
    cursor.expect("AS");
    return { kind: "cast", child, type: parseType(cursor), orNull };
  });
}

function parseCall(cursor: Cursor): Syntax {
  const name = cursor.name().toLowerCase();
  cursor.expect("(");
  const distinct = cursor.accept("DISTINCT");
  const args = cursor.sees(")") ? [] : cursor.list(() => parseArgument(cursor));
  cursor.expect(")");
  const clause = <T>(words: string[], inside: () => T): T | undefined => {
    if (!cursor.accept(...words)) return undefined;
    const result = inside();
    cursor.expect(")");
    return result;
  };
  const within = clause(["WITHIN", "GROUP", "(", "ORDER", "BY"], () =>
    cursor.list(() => parseSortOrder(cursor, parseExpression(cursor))),
  );
  const filter = clause(["FILTER", "(", "WHERE"], () => parseExpression(cursor));
  return { kind: "call", name, args, distinct, within, filter };
}

function parseArgument(cursor: Cursor): Syntax {
  if (!seesLambda(cursor)) return parseNamedExpression(cursor);
  const parameters = cursor.sees("(") ? cursor.parenthesized(() => cursor.list(() => cursor.name())) : [cursor.name()];
  cursor.expect("->");
  return { kind: "lambda", parameters, body: parseExpression(cursor) };
}

function seesLambda(cursor: Cursor): boolean {
  if (!cursor.sees("(")) return cursor.keyword(1) === "->";
  let ahead = 1;
  while (cursor.seesName(ahead) && cursor.keyword(ahead + 1) === ",") ahead += 2;
  return cursor.keyword(ahead + 1) === ")" && cursor.keyword(ahead + 2) === "->";
}
