import { isNested, isNumeric, isOrderable } from "../../../partitions/types/data-type.js";
import type { Random } from "../../sample-data/random.js";
import { entriesWith, type ExpressionWriter } from "./expressions.js";

const AGGREGATES = entriesWith("accumulate");
const WINDOW_FUNCTIONS = entriesWith("over");
const GENERATORS = entriesWith("generate").filter(([name]) => name !== "stack");

const JOINS = ["INNER", "LEFT", "RIGHT", "FULL", "LEFT SEMI", "LEFT ANTI"];
const SET_OPERATIONS = ["UNION", "UNION ALL", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL"];
const DIRECTIONS = ["", " DESC", " NULLS LAST", " DESC NULLS FIRST"];
const STARTS = ["UNBOUNDED PRECEDING", "2 PRECEDING", "1 PRECEDING", "CURRENT ROW"];
const ENDS = ["CURRENT ROW", "1 FOLLOWING", "3 FOLLOWING", "UNBOUNDED FOLLOWING"];

/** Spark leaves open which row these take, or in which order, unless a window's order settles it. */
const TAKES_ANY_ROW = /^(first|last|any_value|collect_list|array_agg|listagg|string_agg|m(in|ax)_by)/;

/** A random query over `source`, whose rows have the column `id`. */
export function writeQuery(
  random: Random,
  writer: ExpressionWriter,
  source: string,
): { sql: string; ordered?: boolean } {
  const { below, oneOf } = random;
  const key = (): string => writer.term(isOrderable).sql;
  const maybe = (text: string, odds = 3): string => (below(odds) === 0 ? text : "");
  const where = (): string => maybe(writer.filled(" WHERE ?"));

  const aggregate = (inRowOrder: boolean): string => {
    const entry = oneOf(AGGREGATES.filter(([name]) => inRowOrder || !TAKES_ANY_ROW.test(name)));
    const [name] = entry;
    const call = writer.call(entry);
    if (/^percentile_(cont|disc)/.test(name))
      return `${call} WITHIN GROUP (ORDER BY ${writer.term(isNumeric).sql}${maybe(" DESC")})`;
    if (inRowOrder) return name === "collect_set" ? `count(${key()})` : call;
    const whole = `${call.replace("(", `(${maybe("DISTINCT ", 5)}`)}${maybe(writer.filled(" FILTER (WHERE ?)"), 5)}`;
    return name === "collect_set" ? `sort_array(${whole})` : whole;
  };
  const keyed = (): string => `(SELECT *, ${key()} AS k1, ${key()} AS k2 FROM ${source})`;
  const pair = (): string[] => writer.filled("$\0$").split("\0");

  const forms = [
    () => `SELECT ${aggregate(false)} FROM ${source}${where()}`,
    () => `SELECT k1, ${aggregate(false)} FROM ${keyed()}${where()} GROUP BY k1${maybe(" HAVING count(*) > 1", 5)}`,
    () =>
      `SELECT k1, k2, grouping_id(), ${aggregate(false)} FROM ${keyed()} GROUP BY ${oneOf(["ROLLUP (k1, k2)", "CUBE (k1, k2)", "GROUPING SETS (k1, k2, ())"])}`,
    () =>
      `SELECT id, ${writer.call(oneOf(WINDOW_FUNCTIONS))} OVER (${maybe("PARTITION BY k1 ")}ORDER BY k2${oneOf(DIRECTIONS)}, id) FROM ${keyed()}`,
    () =>
      `SELECT id, ${aggregate(true)} OVER (${maybe("PARTITION BY k1 ")}ORDER BY k2${oneOf(DIRECTIONS)}, id ROWS BETWEEN ${oneOf(STARTS)} AND ${oneOf(ENDS)}) FROM ${keyed()}`,
    () =>
      `SELECT id, sum(id) OVER (ORDER BY k${oneOf(DIRECTIONS)} RANGE BETWEEN ${oneOf(STARTS)} AND ${oneOf(ENDS)}) FROM (SELECT id, ${writer.term(isNumeric).sql} AS k FROM ${source})`,
    () => {
      const [left, right] = pair().map((sql) => `(SELECT id, ${sql} AS k FROM ${source}${where()})`);
      return `SELECT * FROM ${left} x ${oneOf(JOINS)} JOIN ${right} z ON x.k ${oneOf(["=", "=", "<=>", "<"])} z.k${maybe(" AND x.id <> z.id")}${maybe(" WHERE x.id > 2")}`;
    },
    () =>
      pair()
        .map((sql) => `SELECT ${sql} AS k FROM ${source}${where()}`)
        .join(` ${oneOf(SET_OPERATIONS)} `),
    () => `SELECT id, ${writer.call(oneOf(GENERATORS))} FROM ${source}`,
    () => `SELECT DISTINCT ${writer.term((type) => !isNested(type)).sql} FROM ${source}${where()}`,
  ];
  if (below(forms.length + 1) > 0) return { sql: oneOf(forms)() };
  return {
    sql: `SELECT id FROM ${keyed()} ORDER BY k1${oneOf(DIRECTIONS)}, k2${oneOf(DIRECTIONS)}, id${maybe(" LIMIT 3")}`,
    ordered: true,
  };
}
