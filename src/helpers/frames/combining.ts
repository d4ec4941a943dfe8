import { VolleyError } from "../../../partitions/errors.js";
import { flatten, lit, type Several } from "../../api/column.js";
import type { DataFrame } from "../../api/data-frame.js";
import type { JoinHow } from "../../api/frame-arguments.js";
import { F } from "../../api/functions.js";
import type { Literal } from "../../api/literal.js";
import type { ColumnNames } from "../../api/selector.js";
import { checkFrame, optionsOf } from "../arguments.js";
import { hasColumn, plainColumn } from "../names.js";
import { schemaDifferences } from "../schemas/differences.js";

/** `left.joinNullSafe(right, keys, how)`: a join on names in which null matches null. */
export function joinNullSafe(
  left: DataFrame,
  right: DataFrame,
  keys: ColumnNames,
  how?: JoinHow | { readonly joinType?: JoinHow },
): DataFrame {
  const { joinType } = optionsOf<{ joinType?: JoinHow }>("joinNullSafe", how, ["joinType"]);
  return checkFrame(left).joinNullSafe(right, keys, joinType);
}

/** The rows of all the frames, with columns matched by name. One that a frame lacks is null there. */
export function unionAll(...frames: Several<DataFrame>): DataFrame {
  const all = flatten(frames).map(checkFrame);
  if (all.length === 0) throw new VolleyError("CANNOT_BE_EMPTY", "unionAll needs at least one frame.");
  return all.reduce((union, frame) => union.unionByName(frame, { allowMissingColumns: true }));
}

/** The target's rows and then the source's. Both must have the same names and types, in any order. */
export function appendIfSchemaIdentical(source: DataFrame, target: DataFrame): DataFrame {
  const faults = schemaDifferences(source, target)
    .filter(({ kind }) => kind !== "change_nullable")
    .map(
      ({ name, left, right }) =>
        `\`${name}\` is ${left?.dataType ?? "absent"} in the source and ${right?.dataType ?? "absent"} in the target`,
    );
  if (faults.length === 0) return target.unionByName(source);
  throw new VolleyError("SCHEMA_MISMATCH", `The schemas differ: ${faults.join("; ")}.`);
}

/**
 * A copy of the rows for each value, which a new column holds.
 * If the frame has that column, its rows stay, and copies are added only for the values that it lacks.
 */
export function duplicateUnionDataframe(df: DataFrame, values: readonly Literal[], column: string): DataFrame {
  if (!Array.isArray(values)) throw new VolleyError("NOT_LIST", "duplicateUnionDataframe needs an array of values.");
  if (!hasColumn(df, column)) return unionAll(values.map((value) => df.withColumn(column, lit(value))));
  const present = df.select(plainColumn(column)).distinct();
  const copies = [...new Set(values)].map((value) => {
    const absent = present
      .agg(F.countIf(plainColumn(column).eqNullSafe(value)).alias(column))
      .filter(plainColumn(column).eq(0));
    return df.withColumn(column, lit(value)).crossJoin(absent.drop(column));
  });
  return unionAll(df, copies);
}
