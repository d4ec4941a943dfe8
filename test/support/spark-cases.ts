import { afterAll, describe, expect, test } from "vitest";
import { type Setting, SETTINGS } from "./sessions.js";
import { caseFiles, casesIn, differenceOf, VolleyAnswers } from "./spark-answers.js";

/** Declares a test for each recorded case, in a suite for each file. */
export function replayCases(setting: Setting) {
  const volley = new VolleyAnswers(SETTINGS[setting]);
  afterAll(() => volley.stop());

  describe.each(caseFiles())("%s", (file) => {
    for (const spark of casesIn(file)) {
      test(`${spark.sql}${spark.ansi ? " [ansi]" : ""} ${spark.timeZone ?? ""}`, async () => {
        expect(differenceOf(spark, await volley.ask(spark))).toBeUndefined();
      });
    }
  });
}
