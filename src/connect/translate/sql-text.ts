// The only ways in which a user's values, names and types become SQL.
import { asNullable, type DataType } from "../../../partitions/types/data-type.js";
import { sqlString } from "../../../partitions/types/type-names.js";
import { UTC } from "../../../partitions/values/time-zone.js";
import { textFormatter } from "../../../partitions/values/to-text.js";
import { asBuffer } from "../../../partitions/values/utf8.js";
import type { MapValue, Value } from "../../../partitions/values/value.js";

const INTEGER_SUFFIXES = { tinyint: "Y", smallint: "S", int: "", bigint: "L" };

/** Every character that could mean something to SQL, or to Spark's `${variables}`, goes as its code. */
export function stringSql(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `'${text.toWellFormed().replace(/[^ -~]|['"\\$]/g, escape)}'`;
}

export function nameSql(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Nulls are allowed at every depth, as Spark refuses a cast that could not keep them out. */
export function castSql(sql: string, type: DataType, keyword: "CAST" | "TRY_CAST" = "CAST"): string {
  return `${keyword}(${sql} AS ${sqlString(asNullable(type))})`;
}

export function structSql(names: readonly string[], values: readonly string[]): string {
  return `named_struct(${values.map((value, i) => `${stringSql(names[i])}, ${value}`).join(", ")})`;
}

export function literalSql(value: Value, type: DataType): string {
  if (value === null) return type.kind === "void" ? "NULL" : castSql("NULL", type);
  // Some functions take nothing but a literal, and only these doubles have one.
  if (type.kind === "double" && Number.isFinite(value) && !Object.is(value, -0))
    return `(${(value as number).toExponential()}D)`;
  switch (type.kind) {
    case "boolean":
      return value ? "true" : "false";
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return `(${BigInt(value as number)}${INTEGER_SUFFIXES[type.kind]})`;
    case "string":
      return stringSql(value as string);
    case "binary":
      return `X'${asBuffer(value as Uint8Array).toString("hex")}'`;
    case "timestamp":
      return `timestamp_micros(${BigInt(value as number)}L)`;
    case "array":
      return castSql(`array(${(value as Value[]).map((item) => literalSql(item, type.element)).join(", ")})`, type);
    case "map": {
      const { keys, values } = value as MapValue;
      const pairs = keys.map((key, i) => `${literalSql(key, type.key)}, ${literalSql(values[i], type.value)}`);
      return pairs.length > 0 ? `map(${pairs.join(", ")})` : castSql("map()", type);
    }
    case "struct":
      return structSql(
        type.fields.map(({ name }) => name),
        type.fields.map((field, i) => literalSql((value as Value[])[i], field.type)),
      );
    default:
      return castSql(stringSql(textFormatter(type, { zone: UTC, style: "ansiCast" })(value)), type);
  }
}
