import type { Answer, Question, VolleyAnswers } from "../../../test/support/spark-answers.js";
import { seededRandom } from "../../sample-data/random.js";
import type { Oracle } from "../oracle.js";
import { ExpressionWriter, type Term } from "./expressions.js";
import { writeQuery } from "./queries.js";
import { LITERALS, ROW_IDS, TABLE, ZONES } from "./vocabulary.js";

const GENERATIONS = 4;
const EXPRESSIONS_A_GENERATION = 60;
const QUERIES = 10;
const LONGEST_TERM = 120;

/** One question with both answers. */
export interface Trial {
  readonly question: Question;
  readonly spark: Answer;
  readonly volley: Answer;
}

/**
 * The trials of one seed, which settles the mode, the zone and the rows. Each generation of expressions is built on
 * those to which both engines gave exactly one answer, so a disagreement always lies in the outermost call.
 */
export async function* playRound(seed: number, oracle: Oracle, answers: VolleyAnswers): AsyncGenerator<Trial> {
  const random = seededRandom(seed);
  const settings = { ansi: random.below(3) === 0, timeZone: random.oneOf(ZONES) };
  const ids = ROW_IDS.filter((id) => id === 1 + (seed % ROW_IDS.length) || random.below(2) === 0);
  const source = `(SELECT * FROM ${TABLE} WHERE id IN (${ids.join(", ")}))`;
  const selecting = (items: readonly string[]): Question => ({
    sql: `SELECT ${items.join(", ")} FROM ${source}`,
    ...settings,
    ordered: true,
  });
  const termsOf = (items: readonly string[]): Term[] => {
    const question = selecting(items);
    const { output } = answers.sessionOf(question).sql(question.sql).plan;
    return output.map(({ type }, i) => ({ sql: items[i], type }));
  };

  /** A query costs Spark far more than an expression does. One that fails is halved until the cause stands alone. */
  async function askTogether(items: readonly string[]): Promise<Answer[]> {
    if (items.length === 0) return [];
    const answer = await oracle.ask(selecting(items));
    const { columns, rows } = answer;
    if (columns && rows) return columns.map((column, i) => ({ columns: [column], rows: rows.map((row) => [row[i]]) }));
    if (items.length === 1) return [answer];
    const half = items.length >> 1;
    return [...(await askTogether(items.slice(0, half))), ...(await askTogether(items.slice(half)))];
  }

  const columns = termsOf(answers.sessionOf(selecting([])).table(TABLE).columns);
  const writer = new ExpressionWriter(random, settings.ansi, [
    ...columns,
    ...columns,
    ...columns,
    ...termsOf(LITERALS),
  ]);
  for (let generation = 0; generation < GENERATIONS; generation++) {
    const own = new Map<string, Answer>();
    while (own.size < EXPRESSIONS_A_GENERATION) {
      const sql = writer.expression();
      own.set(sql, await answers.ask(selecting([sql])));
    }
    const answered = [...own].filter(([, { rows }]) => rows).map(([sql]) => sql);
    const together = await askTogether(answered);
    for (const [sql, volley] of own) {
      const question = selecting([sql]);
      const spark = together[answered.indexOf(sql)] ?? (await oracle.ask(question));
      yield { question, spark, volley };
      const isExact = volley.rows && JSON.stringify(spark) === JSON.stringify(volley);
      // A random value depends on where its row lies, which a filter, a join or a grouping would change.
      const isRandom = /^(rand|uuid|shuffle|monotonically|spark_partition)/.test(sql);
      if (isExact && !isRandom && sql.length <= LONGEST_TERM) writer.learn(termsOf([sql])[0]);
    }
  }
  for (let i = 0; i < QUERIES; i++) {
    const question = { ...writeQuery(random, writer, source), ...settings };
    yield { question, spark: await oracle.ask(question), volley: await answers.ask(question) };
  }
}
