import type { DataFrame } from "../../api/data-frame.js";
import { type SchemaLike, type StructField, StructType } from "../../api/types.js";
import { checkFrame } from "../arguments.js";

/** One way in which two schemas differ. */
export interface SchemaDifference {
  /** `add`: only the left has the column. `remove`: only the right. */
  readonly kind: "add" | "remove" | "change_type" | "change_nullable";
  /** The column's name. */
  readonly name: string;
  /** Its field in the left schema, if that has it. */
  readonly left?: StructField;
  /** Its field in the right schema, if that has it. */
  readonly right?: StructField;
}

export function schemaOf(source: DataFrame | SchemaLike): StructType {
  if (typeof source === "string") return StructType.fromDDL(source);
  return source instanceof StructType ? source : checkFrame(source).schema;
}

/** How two frames or schemas differ. Columns are matched by exact name, and their order does not count. */
export function schemaDifferences(first: DataFrame | SchemaLike, second: DataFrame | SchemaLike): SchemaDifference[] {
  const [lefts, rights] = [first, second].map(
    (side) => new Map(schemaOf(side).fields.map((field) => [field.name, field])),
  );
  return [...new Set([...lefts.keys(), ...rights.keys()])].flatMap((name): SchemaDifference[] => {
    const [left, right] = [lefts.get(name), rights.get(name)];
    if (right === undefined) return [{ kind: "add", name, left }];
    if (left === undefined) return [{ kind: "remove", name, right }];
    const changes: SchemaDifference[] = [];
    if (!left.dataType.equals(right.dataType)) changes.push({ kind: "change_type", name, left, right });
    if (left.nullable !== right.nullable) changes.push({ kind: "change_nullable", name, left, right });
    return changes;
  });
}
