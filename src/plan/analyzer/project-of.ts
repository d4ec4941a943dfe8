import { newAttribute, type Attribute, type Plan, type ProjectPlan } from "../plan.js";
import type { Named } from "./resolver.js";

export function attributeOf({ expression: { type, nullable }, name, source }: Named): Attribute {
  return source === undefined ? newAttribute({ name, type, nullable }) : { ...source, name };
}

export function projectOf(input: Plan, items: readonly Named[], role: ProjectPlan["role"] = "select"): ProjectPlan {
  const expressions = items.map((item) => item.expression);
  return { kind: "project", inputs: [input], expressions, output: items.map(attributeOf), role };
}
