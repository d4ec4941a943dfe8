import { afterAll, describe, test } from "vitest";
import { storeChunk } from "../../partitions/chunks/store.js";
import { DataFrame, VolleyError } from "../../src/index.js";
import { localPlan } from "../../src/plan/analyzer/sources.js";
import { caseFiles, casesIn, differenceOf, type Question, VolleyAnswers } from "../support/spark-answers.js";
import { isKnownDifference } from "./known-differences.js";
import { REMOTE } from "./support.js";

const local = new VolleyAnswers();
const cluster = new VolleyAnswers({ remote: REMOTE });
afterAll(() => Promise.all([local.stop(), cluster.stop()]));

/** The cluster's typed result, printed here: every type crosses as Arrow, and Java's way with floats plays no part. */
async function clusterAnswer(question: Question) {
  const chunks = [];
  let df;
  try {
    df = cluster.sessionOf(question).sql(question.sql);
    for await (const chunk of df.state.backend.chunks(df.plan)) chunks.push(storeChunk(chunk));
  } catch (error) {
    if (!(error instanceof VolleyError)) throw error;
    return { error: error.code.split(".")[0], message: error.message };
  }
  const { state } = local.sessionOf(question).range(0);
  const view = `fetched_${fetched++}`;
  new DataFrame(state, localPlan(df.plan.output, [chunks])).createOrReplaceTempView(view);
  return local.ask({ ...question, sql: `SELECT * FROM ${view}` });
}

let fetched = 0;

describe.concurrent.each(caseFiles())("%s", (file) => {
  for (const spark of casesIn(file)) {
    const name = `${spark.sql}${spark.ansi ? " [ansi]" : ""} ${spark.timeZone ?? ""}`;
    test.skipIf(isKnownDifference(spark))(name, async ({ expect }) => {
      const difference = differenceOf(spark, await clusterAnswer(spark));
      expect(difference, difference).toBeUndefined();
    });
  }
});
