import { VolleyError } from "../../../partitions/errors.js";
import type { Semantics } from "../../../workers/task/expression.js";
import { newAttribute, passColumns, type Attribute, type Plan, type ProjectPlan } from "../plan.js";
import type { Syntax } from "../syntax.js";
import { aggregateOf } from "./aggregates.js";
import { reveal, selectScope } from "./hidden-columns.js";
import { projectOf } from "./project-of.js";
import { isAggregate } from "./resolve-call.js";
import { passedOn, Resolver, type Named } from "./resolver.js";
import { sameName, Scope } from "./scope.js";

function projectNamed(plan: Plan, scope: Scope, items: readonly Named[]): Plan {
  const expressions = items.map((item) => item.expression);
  const input = reveal(plan, scope, expressions);
  return expressions.some(isAggregate) ? aggregateOf(input, [], items) : projectOf(input, items);
}

export function select(plan: Plan, items: readonly Syntax[], semantics: Semantics): Plan {
  const scope = selectScope(plan);
  const resolver = new Resolver(scope, semantics);
  return projectNamed(
    plan,
    scope,
    items.flatMap((item) => resolver.named(item)),
  );
}

/** Replaces columns in place, and appends those that are new. */
export function withColumns(plan: Plan, columns: readonly (readonly [string, Syntax])[], semantics: Semantics): Plan {
  const scope = selectScope(plan);
  const resolver = new Resolver(scope, semantics);
  const added = columns.map(([name, syntax]): Named => ({ name, expression: resolver.resolve(syntax) }));
  const kept = plan.output.map(
    (attribute) => added.find(({ name }) => sameName(name, attribute.name)) ?? passedOn(attribute),
  );
  return projectNamed(plan, scope, [...kept, ...added.filter((item) => !kept.includes(item))]);
}

/** Names that are not there are ignored, as in Spark. */
export function drop(plan: Plan, columns: readonly (string | Syntax)[]): Plan {
  const scope = new Scope([plan]);
  const named = (column: string | Syntax): readonly Attribute[] => {
    if (typeof column === "string") return plan.output.filter(({ name }) => sameName(name, column));
    if (column.kind === "frameColumn") return scope.findAll(column);
    const found = column.kind === "name" ? scope.find(column.parts) : undefined;
    return found?.fields.length === 0 ? [found.attribute] : [];
  };
  const dropped = new Set(columns.flatMap(named));
  return passColumns(
    plan,
    plan.output.filter((attribute) => !dropped.has(attribute)),
  );
}

/** Gives every column a name, in order. */
export function rename(plan: Plan, names: readonly string[]): ProjectPlan {
  if (names.length !== plan.output.length) {
    const columns = plan.output.map(({ name }) => name).join(", ");
    const message = `${names.length} names were given for ${plan.output.length} columns (${columns}).`;
    throw new VolleyError("ASSIGNMENT_ARITY_MISMATCH", message);
  }
  const renamed = (attribute: Attribute, i: number): Attribute =>
    names[i] === attribute.name ? attribute : newAttribute({ ...attribute, name: names[i] });
  return { ...passColumns(plan, plan.output), output: plan.output.map(renamed) };
}

export function alias(plan: Plan, qualifier: string): Plan {
  return passColumns(
    plan,
    plan.output.map((attribute) => ({ ...attribute, qualifier })),
    "alias",
  );
}
