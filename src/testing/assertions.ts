import { VolleyError } from "../../partitions/errors.js";
import { isFloating, isIntegral, type DataType } from "../../partitions/types/data-type.js";
import { UTC } from "../../partitions/values/time-zone.js";
import type { ColumnOrName } from "../api/column.js";
import { DataFrame } from "../api/data-frame.js";
import { engineSchema, type SchemaLike } from "../api/types.js";
import { inferSchema } from "../../partitions/js/rows.js";
import { checkFrame, contentsLike, contentsOf } from "./contents.js";
import { rulesOf, type DataFrameOptions, type SchemaOptions, type ValueOptions } from "./options.js";
import { checkRows } from "./row-diff.js";
import { checkSchemas } from "./schemas.js";

/** A frame, or rows as `createDataFrame` takes them. Rows are read in the other side's types. */
export type FrameOrRows = DataFrame | readonly unknown[];

/** Two columns of one of these sorts are compared by value, whatever their widths. */
const SAME_VALUES = [isIntegral, isFloating, ({ kind }: DataType): boolean => kind === "decimal"];

/** Rejects with `DIFFERENT_SCHEMA` or `DIFFERENT_ROWS` unless the two hold the same rows, by default in any order. */
export async function assertDataFrameEqual(
  actual: FrameOrRows,
  expected: FrameOrRows,
  options: DataFrameOptions = {},
): Promise<void> {
  const rules = rulesOf(options);
  const sides = [actual, expected];
  for (const [role, side] of Object.entries({ actual, expected })) {
    if (!Array.isArray(side)) checkFrame(side, `\`${role}\``, "a DataFrame or an array of rows");
  }
  const frames = sides.filter((side) => side instanceof DataFrame);
  if (frames.length === 0 && sides.flat().length === 0) return;
  const schemas = frames.length > 0 ? frames.map(({ plan }) => plan.output) : [inferSchema(sides.flat())];
  checkSchemas(schemas[0], schemas[1] ?? schemas[0], rules);
  const collected = await Promise.all(frames.map(contentsOf));
  const model = collected[0] ?? { fields: schemas[0], zone: UTC };
  const [ours, theirs] = sides.map((side) =>
    side instanceof DataFrame ? collected[frames.indexOf(side)] : contentsLike(side, model, rules),
  );
  checkRows(ours, theirs, rules);
}

/** Throws `DIFFERENT_SCHEMA` unless names and types agree. Each side is a schema, DDL text or a frame. */
export function assertSchemaEqual(
  actual: SchemaLike | DataFrame,
  expected: SchemaLike | DataFrame,
  options: SchemaOptions = {},
): void {
  const [ours, theirs] = [actual, expected].map((side) =>
    side instanceof DataFrame ? side.plan.output : engineSchema(side),
  );
  checkSchemas(ours, theirs, rulesOf(options));
}

/** Rejects with `DIFFERENT_ROWS` unless two columns of a frame agree in each row. */
export async function assertColumnEqual(
  frame: DataFrame,
  actual: ColumnOrName,
  expected: ColumnOrName,
  options: ValueOptions = {},
): Promise<void> {
  checkFrame(frame, "`frame`");
  const rules = { ...rulesOf(options), checkRowOrder: true };
  const both = frame.select(actual, expected);
  if (both.columns.length !== 2) throw new VolleyError("NOT_COLUMN_OR_STR", "Each side must be one column.");
  const { fields, rows, zone } = await contentsOf(both);
  const [ours, theirs] = fields.map((field, i) => ({
    fields: [{ ...field, name: fields[0].name }],
    rows: rows.map((row) => [row[i]]),
    zone,
  }));
  const types = fields.map(({ type }) => type);
  if (!types.some(({ kind }) => kind === "void") && !SAME_VALUES.some((test) => types.every(test))) {
    checkSchemas(ours.fields, theirs.fields, rules);
  }
  checkRows(ours, theirs, rules);
}
