import { VolleyError } from "../../../partitions/errors.js";
import { display } from "../../../workers/functions/display.js";
import { expressionKey, replaceNodes, type Expression, type Semantics } from "../../../workers/task/expression.js";
import { columnOf, type AggregatePlan, type Attribute, type Plan } from "../plan.js";
import type { Syntax } from "../syntax.js";
import { reveal, selectScope } from "./hidden-columns.js";
import { checkKeys } from "./key-types.js";
import { attributeOf, projectOf } from "./project-of.js";
import { isAggregate } from "./resolve-call.js";
import { Resolver, type Named } from "./resolver.js";

/** `groupBy(keys).agg(items)`: the keys, then the items. */
export function groupBy(plan: Plan, keys: readonly Syntax[], items: readonly Syntax[], semantics: Semantics): Plan {
  const scope = selectScope(plan);
  const resolver = new Resolver(scope, semantics);
  const namedKeys = keys.flatMap((key) => resolver.named(key));
  const output = [...namedKeys, ...items.flatMap((item) => resolver.named(item))];
  const input = reveal(
    plan,
    scope,
    output.map(({ expression }) => expression),
  );
  return aggregateOf(input, namedKeys, output);
}

/** An aggregate node for the keys and the aggregate calls in the items, under a projection that does the rest. */
export function aggregateOf(input: Plan, keys: readonly Named[], items: readonly Named[]): Plan {
  const expressions: Expression[] = [];
  const output: Attribute[] = [];
  const byKey = new Map<string, Attribute>();
  const add = (item: Named): Attribute => {
    const key = expressionKey(item.expression);
    if (!byKey.has(key)) {
      expressions.push(item.expression);
      byKey.set(key, output[output.push(attributeOf(item)) - 1]);
    }
    return byKey.get(key) as Attribute;
  };

  for (const key of keys) {
    if (isAggregate(key.expression))
      throw new VolleyError("GROUP_BY_AGGREGATE", `The key \`${key.name}\` is an aggregate.`);
    add(key);
  }
  checkKeys(expressions, "group by");
  const keyCount = expressions.length;
  const overGroups = (node: Expression): Expression | undefined => {
    const attribute =
      node.kind === "aggregate"
        ? add({ expression: node, name: display(node, "UTC") })
        : byKey.get(expressionKey(node));
    if (attribute === undefined && node.kind === "column") throw notGrouped(node.label, keyCount);
    return attribute && columnOf(attribute);
  };
  const finished = items.map((item) => ({ ...item, expression: replaceNodes(item.expression, overGroups) }));
  const aggregate: AggregatePlan = { kind: "aggregate", inputs: [input], expressions, output, keyCount };
  return projectOf(aggregate, finished);
}

function notGrouped(column: string, keyCount: number): VolleyError {
  const message = `The column \`${column}\` is neither a grouping key nor inside an aggregate.`;
  return new VolleyError(keyCount > 0 ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY", message, { column });
}
