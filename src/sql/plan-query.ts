import { VolleyError } from "../../partitions/errors.js";
import { isIntegral, type Field } from "../../partitions/types/data-type.js";
import type { Value } from "../../partitions/values/value.js";
import { commonType, implicitCast } from "../../workers/functions/coercion.js";
import type { Expression, Semantics } from "../../workers/task/expression.js";
import { aggregateOf } from "../plan/analyzer/aggregates.js";
import { alias, rename, select } from "../plan/analyzer/projections.js";
import { Resolver } from "../plan/analyzer/resolver.js";
import { dropDuplicates, filter, limit, sort } from "../plan/analyzer/rows.js";
import { Scope } from "../plan/analyzer/scope.js";
import { rowsPlan } from "../plan/analyzer/sources.js";
import { constantOf } from "../plan/constants.js";
import type { Plan } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import type { Relation, Select } from "./query.js";

export interface QueryContext {
  readonly semantics: Semantics;
  table(name: string): Plan;
}

export function planRelation(relation: Relation, context: QueryContext): Plan {
  switch (relation.kind) {
    case "table":
      return alias(context.table(relation.name), relation.name);
    case "values":
      return planValues(relation.rows, context.semantics);
    case "aliased": {
      const input = planRelation(relation.input, context);
      return alias(relation.columns ? rename(input, relation.columns) : input, relation.alias);
    }
    case "select":
      return planSelect(relation, context);
  }
}

function planSelect(query: Select, context: QueryContext): Plan {
  const { semantics } = context;
  let plan: Plan = query.from ? planRelation(query.from, context) : rowsPlan([], [[]]);
  if (query.where) plan = filter(plan, query.where, semantics);
  plan = query.groupBy ? planGroups(plan, query.groupBy, query.items, semantics) : select(plan, query.items, semantics);
  if (query.distinct) plan = dropDuplicates(plan);
  if (query.orderBy) plan = sort(plan, query.orderBy.map(refuseOrdinal), semantics);
  return query.limit ? limit(plan, rowCount(query.limit, semantics)) : plan;
}

function refuseOrdinal(key: Syntax): Syntax {
  if ((key.kind === "sortOrder" ? key.child : key).kind !== "literal") return key;
  throw new VolleyError(
    "UNSUPPORTED_FEATURE",
    "Name the column; positions in GROUP BY and ORDER BY are not supported.",
  );
}

function planGroups(input: Plan, keys: readonly Syntax[], items: readonly Syntax[], semantics: Semantics): Plan {
  const resolver = new Resolver(new Scope([input]), semantics);
  return aggregateOf(
    input,
    keys.flatMap((key) => resolver.named(refuseOrdinal(key))),
    items.flatMap((item) => resolver.named(item)),
  );
}

function rowCount(syntax: Syntax, semantics: Semantics): number {
  const expression = new Resolver(new Scope([]), semantics).resolve(syntax);
  const count = isIntegral(expression.type) ? constantOf(expression, semantics) : undefined;
  if (count !== undefined && count !== null) return Number(count);
  throw new VolleyError("INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE", "LIMIT takes a constant whole number.");
}

function planValues(rows: readonly (readonly Syntax[])[], semantics: Semantics): Plan {
  const resolver = new Resolver(new Scope([]), semantics);
  const cells = rows.map((row) => row.map((cell) => resolver.resolve(cell)));
  if (cells.some((row) => row.length !== cells[0].length)) {
    throw new VolleyError("INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH", "The rows of VALUES differ in length.");
  }
  const fields = cells[0].map((_, i): Field => {
    const type = commonType(
      cells.map((row) => row[i].type),
      semantics.ansi,
      false,
    );
    if (type !== undefined) return { name: `col${i + 1}`, type, nullable: cells.some((row) => row[i].nullable) };
    throw new VolleyError(
      "INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
      `The values of column ${i + 1} have no type in common.`,
    );
  });
  const valueOf = (cell: Expression, i: number): Value => {
    const value = constantOf(implicitCast(cell, fields[i].type), semantics);
    if (value !== undefined) return value;
    throw new VolleyError("INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "VALUES takes constants.");
  };
  return rowsPlan(
    fields,
    cells.map((row) => row.map(valueOf)),
  );
}
