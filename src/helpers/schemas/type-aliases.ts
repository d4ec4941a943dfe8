import { type DataType, StructField, type TypeLike } from "../../api/types.js";

const ALIASES = new Map([
  ["str", "string"],
  ["bool", "boolean"],
  ["datetime", "timestamp"],
]);

/** A type from DDL, or from Python's name for it. */
export function typeNamed(type: TypeLike): DataType {
  return StructField("", typeof type === "string" ? (ALIASES.get(type.toLowerCase()) ?? type) : type).dataType;
}
