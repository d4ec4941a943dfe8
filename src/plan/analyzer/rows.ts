import { VolleyError } from "../../../partitions/errors.js";
import type { Expression, Semantics } from "../../../workers/task/expression.js";
import type { SortOrder } from "../../../workers/task/merge.js";
import { columnOf, type Plan } from "../plan.js";
import { sortSyntax, type Syntax } from "../syntax.js";
import { overRevealed, reachingScope } from "./hidden-columns.js";
import { checkKeys } from "./key-types.js";
import { Resolver } from "./resolver.js";
import { attributeNamed, sameName } from "./scope.js";

const MAX_PARTITIONS = 2 ** 20;

export function filterOf(input: Plan, condition: Expression): Plan {
  return { kind: "filter", inputs: [input], expressions: [condition], output: input.output };
}

export function filter(plan: Plan, condition: Syntax, semantics: Semantics): Plan {
  const scope = reachingScope(plan);
  const resolver = new Resolver(scope, semantics);
  const resolved = resolver.asCondition(resolver.scalar(condition, "a filter"));
  return overRevealed(plan, scope, [resolved], (input) => filterOf(input, resolved));
}

export function sortOf(input: Plan, expressions: readonly Expression[], orders: readonly SortOrder[]): Plan {
  checkKeys(expressions, "sort by");
  return { kind: "sort", inputs: [input], expressions, orders, output: input.output };
}

export function sort(plan: Plan, keys: readonly Syntax[], semantics: Semantics): Plan {
  if (keys.length === 0) throw new VolleyError("CANNOT_BE_EMPTY", "A sort needs at least one column.");
  const scope = reachingScope(plan);
  const resolver = new Resolver(scope, semantics);
  const ordered = keys.map((key) => (key.kind === "sortOrder" ? key : sortSyntax(key)));
  const expressions = ordered.map(({ child }) => resolver.scalar(child, "a sort"));
  const orders = ordered.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
  return overRevealed(plan, scope, expressions, (input) => sortOf(input, expressions, orders));
}

/** By the named columns, or by all. */
export function dropDuplicates(plan: Plan, names?: readonly string[]): Plan {
  const keys = names?.flatMap((name) => {
    const matches = plan.output.filter((attribute) => sameName(attribute.name, name));
    return matches.length > 0 ? matches : attributeNamed(plan.output, name);
  });
  const expressions = (keys ?? plan.output).map(columnOf);
  checkKeys(expressions, "drop duplicates by", "UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE");
  return { kind: "dedup", inputs: [plan], expressions, output: plan.output };
}

export function limit(plan: Plan, rows: number, offset = 0): Plan {
  for (const count of [rows, offset]) {
    if (count >= 0 && (Number.isInteger(count) || count === Infinity)) continue;
    throw new VolleyError(
      "INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE",
      `A number of rows must be whole and not negative, not ${count}.`,
    );
  }
  return { kind: "limit", inputs: [plan], expressions: [], output: plan.output, rows, offset };
}

export function repartition(plan: Plan, partitions: number, keys: readonly Syntax[], semantics: Semantics): Plan {
  checkPartitions(partitions);
  const scope = reachingScope(plan);
  const resolver = new Resolver(scope, semantics);
  const expressions = keys.map((key) => resolver.scalar(key, "a repartition"));
  checkKeys(expressions, "repartition by", "DATATYPE_MISMATCH.HASH_MAP_TYPE");
  return overRevealed(plan, scope, expressions, (input) => ({
    kind: "repartition",
    inputs: [input],
    expressions,
    output: input.output,
    partitions,
  }));
}

export function coalesce(plan: Plan, partitions: number): Plan {
  checkPartitions(partitions);
  return { kind: "coalesce", inputs: [plan], expressions: [], output: plan.output, partitions };
}

export function checkPartitions(partitions: number): void {
  if (Number.isInteger(partitions) && partitions >= 1 && partitions <= MAX_PARTITIONS) return;
  throw new VolleyError(
    "INVALID_PARTITION_COUNT",
    `The number of partitions must be from 1 to ${MAX_PARTITIONS}, not ${partitions}.`,
  );
}
