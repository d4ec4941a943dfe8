import type { Trial } from "./round.js";

/** The differences that docs/differences.md lists and that the generator can meet. They are counted, and break no streak. */
const EXCUSES: Readonly<Record<string, (trial: Trial) => boolean>> = {
  "Spark fails with an internal error": ({ spark }) =>
    spark.error === "INTERNAL_ERROR" || spark.message?.includes("NullPointerException") === true,
  "shuffle has another order after the first row": ({ question, spark, volley }) =>
    question.sql.startsWith("SELECT shuffle(") &&
    spark.rows !== undefined &&
    String(spark.rows[0]) === String(volley.rows?.[0]),
  "levenshtein with a null threshold is null": ({ question, volley }) =>
    /^SELECT levenshtein\(.*, NULL\) FROM/.test(question.sql) && volley.rows?.every(([cell]) => cell === null) === true,
  "Spark cannot parse a shift to the right after the word map, array or struct": ({ spark }) =>
    spark.error === "PARSE_SYNTAX_ERROR" && spark.message?.includes("near '>") === true,
  "Spark rounds a negated decimal to 34 digits": ({ question, volley }) =>
    /^SELECT (\(- |abs\(|negative\()/.test(question.sql) &&
    volley.rows?.some(([cell]) => /(\d\.?){35}/.test(cell ?? "")) === true,
  "format_string refuses a nested value": ({ volley }) =>
    /cannot print this (ARRAY|MAP|STRUCT)/.test(volley.message ?? ""),
};

export function excuseFor(trial: Trial): string | undefined {
  return Object.keys(EXCUSES).find((name) => EXCUSES[name](trial));
}
