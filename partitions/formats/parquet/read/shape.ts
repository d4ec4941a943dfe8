import type { DataType, Field } from "../../../types/data-type.js";

export type TimeUnit = "millis" | "micros" | "nanos";

/** How stored values become those of a Spark type. */
export type Conversion =
  | "none"
  | "void"
  | "narrow"
  | "unsigned"
  | "decimal"
  | "float16"
  | "uuid"
  | "int96"
  | `timestamp-${TimeUnit}`
  | `time-${TimeUnit}`;

/** One stored column. */
export interface Leaf {
  readonly kind: "leaf";
  readonly type: DataType;
  /** The type as the file has it, of which `type` may be a widening. */
  readonly stored: DataType;
  readonly conversion: Conversion;
  /** Its dates count by the Julian calendar before 1582, as Spark 2's did. */
  readonly julian: boolean;
  readonly physical: number;
  /** The bytes of a plain value; 0 for booleans and byte arrays. */
  readonly size: number;
  /** Its position among the file's columns. */
  readonly column: number;
  readonly path: string;
  /** From this definition level on, a value is not null. */
  readonly defined: number;
  /** From this one on, an entry is a row of the leaf's vector; below it, a list above is empty or null. */
  readonly exists: number;
  readonly maxRepetition: number;
}

/** An array or a map. It has items from the definition level after `defined`. */
export interface ListShape {
  readonly kind: "list";
  readonly type: DataType;
  readonly defined: number;
  readonly repetition: number;
  readonly item: Shape;
}

export interface StructShape {
  readonly kind: "struct";
  readonly type: DataType;
  readonly defined: number;
  readonly fields: readonly Shape[];
  /** Read for its levels alone, where no wanted field is stored. */
  readonly witness?: Leaf;
}

/** A field that the file lacks. */
interface Absent {
  readonly kind: "absent";
  readonly type: DataType;
}

/** How a field is put together from stored columns. */
export type Shape = Leaf | ListShape | StructShape | Absent;

export function leavesOf(shape: Shape): Leaf[] {
  if (shape.kind === "leaf") return [shape];
  if (shape.kind === "list") return leavesOf(shape.item);
  if (shape.kind === "absent") return [];
  return shape.witness ? [shape.witness] : shape.fields.flatMap(leavesOf);
}

/** Finds fields by name, in any case unless one has the very name. -1 for none. */
export function fieldFinder(fields: readonly Field[]): (name: string) => number {
  const exact = new Map(fields.map((field, i) => [field.name, i]));
  const folded = new Map(fields.map((field, i) => [field.name.toLowerCase(), i]));
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase()) ?? -1;
}
