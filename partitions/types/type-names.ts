import type { DataType, Field } from "./data-type.js";

/** Spark's `simpleString`, such as `array<decimal(10,2)>`. */
export function simpleString(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return type.from === type.to ? `interval ${type.from}` : `interval ${type.from} to ${type.to}`;
    case "array":
      return `array<${simpleString(type.element)}>`;
    case "map":
      return `map<${simpleString(type.key)},${simpleString(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${simpleString(field.type)}`).join(",")}>`;
    default:
      return type.kind;
  }
}

/** The type as SQL spells it, such as `ARRAY<DECIMAL(10,2)>`. */
export function sqlString(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${sqlString(type.element)}>`;
    case "map":
      return `MAP<${sqlString(type.key)}, ${sqlString(type.value)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => fieldDdl(field, ": ")).join(", ")}>`;
    default:
      return simpleString(type).toUpperCase();
  }
}

export function fieldDdl({ name, type, nullable }: Field, separator = " "): string {
  return `${quoteIfNeeded(name)}${separator}${sqlString(type)}${nullable ? "" : " NOT NULL"}`;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

/** The name that `printSchema` and a schema's JSON form use. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "tinyint":
      return "byte";
    case "smallint":
      return "short";
    case "int":
      return "integer";
    case "bigint":
      return "long";
    case "array":
    case "map":
    case "struct":
      return type.kind;
    default:
      return simpleString(type);
  }
}

/** What `printSchema` prints. */
export function treeString(fields: readonly Field[]): string {
  return ["root", ...childLines({ kind: "struct", fields }, " |"), ""].join("\n");
}

function childLines(type: DataType, indent: string): string[] {
  const entry = (name: string, child: DataType, note: string): string[] => [
    `${indent}-- ${name}: ${typeName(child)}${note}`,
    ...childLines(child, `${indent}    |`),
  ];
  switch (type.kind) {
    case "array":
      return entry("element", type.element, ` (containsNull = ${type.containsNull})`);
    case "map":
      return [
        ...entry("key", type.key, ""),
        ...entry("value", type.value, ` (valueContainsNull = ${type.valueContainsNull})`),
      ];
    case "struct":
      return type.fields.flatMap((field) => entry(field.name, field.type, ` (nullable = ${field.nullable})`));
    default:
      return [];
  }
}
