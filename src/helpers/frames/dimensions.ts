import { VolleyError } from "../../../partitions/errors.js";
import type { DataFrame } from "../../api/data-frame.js";
import type { ColumnNames } from "../../api/selector.js";
import { checkFrame, optionsOf } from "../arguments.js";
import { checkDistinct, namesOf, plainColumn } from "../names.js";
import { cs } from "../selectors.js";

function keysOf(df: DataFrame, columns: ColumnNames): string[] {
  const keys = namesOf(df, columns ?? []);
  if (keys.length === 0) throw new VolleyError("CANNOT_BE_EMPTY", "A dimension needs at least one column.");
  return keys;
}

/** The columns' distinct values in order, after an int id from 1: `id_<column>` for one column, `id` for several. */
export function makeDimensionTable(
  df: DataFrame,
  columns: ColumnNames,
  options?: { readonly indexPrefix?: string },
): DataFrame {
  const { indexPrefix = "id" } = optionsOf<{ indexPrefix?: string }>("makeDimensionTable", options, ["indexPrefix"]);
  const keys = keysOf(df, columns);
  const id = keys.length === 1 ? `${indexPrefix}_${keys[0]}` : indexPrefix;
  checkDistinct([id, ...keys]);
  const numbered = df.select(keys.map(plainColumn)).distinct().sort(cs.all()).withRowIndex(id, { start: 1 });
  return numbered.select(plainColumn(id).cast("int").alias(id), cs.exclude(id));
}

/** Puts a dimension's id, by default its first column, in the place of the key columns. An unmatched key gets null. */
export function replaceColumnsWithDimensionId(
  facts: DataFrame,
  dimension: DataFrame,
  columns: ColumnNames,
  options?: { readonly dimIdCol?: string },
): DataFrame {
  const { dimIdCol = checkFrame(dimension).columns[0] } = optionsOf<{ dimIdCol?: string }>(
    "replaceColumnsWithDimensionId",
    options,
    ["dimIdCol"],
  );
  const [keys, [id]] = [keysOf(facts, columns), keysOf(dimension, dimIdCol)];
  checkDistinct([...facts.columns, id]);
  const names = facts.columns.flatMap((name) => (name === keys[0] ? id : keys.includes(name) ? [] : name));
  return facts.join(dimension.select([id, ...keys].map(plainColumn)), keys, "left").select(names.map(plainColumn));
}
