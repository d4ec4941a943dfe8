// Replays calls of the API whose answers pyspark/record.py took from PySpark.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import * as volley from "../../../src/index.js";
import { sessionFor } from "../../support/sessions.js";

const FOLDER = new URL("pyspark/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, FOLDER), "utf8");
const session = sessionFor();

const frames = Array.from(read("frames.sql").matchAll(/^(\w+): (.*)/gm), ([, name, sql]) => [name, session.sql(sql)]);
const names = { ...volley, ...Object.fromEntries(frames), session, sql: (text: string) => session.sql(text) };

function casesOf(file: string) {
  return Array.from(read(file).matchAll(/^([^#>\n].*)\n((?:>.*\n)*)/gm), ([, call, answer]) => ({
    call,
    answer: answer.replace(/^> ?/gm, "").trimEnd(),
  }));
}

async function answerTo(call: string) {
  const printed: string[] = [];
  const log = vi.spyOn(console, "log").mockImplementation((text) => printed.push(text));
  try {
    const result = await new Function(...Object.keys(names), `return ${call}`)(...Object.values(names));
    if (!(result instanceof volley.DataFrame)) return String(result ?? printed.join("\n")).trimEnd();
    const table = (await result.showString(100, 200)).split("\n").filter((line) => !line.startsWith("+"));
    const types = result.dtypes.map(([, type]) => type).join(", ");
    return [types, ...table].join("\n").replace(/\| +/g, "|").trimEnd();
  } finally {
    log.mockRestore();
  }
}

/** The last digits of a statistic or a transcendental function depend on how it is computed. */
function rounded(answer: string) {
  return answer.replace(/\d+\.\d{14,}/g, (digits) => String(Number(Number(digits).toPrecision(13))));
}

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".txt")))("%s", (file) => {
  for (const { call, answer } of casesOf(file)) {
    test(call, async () => {
      // Python's own checks have classes of their own, so only the refusal is compared.
      if (answer.startsWith("ERROR")) await expect(answerTo(call)).rejects.toBeInstanceOf(volley.VolleyError);
      else expect(rounded(await answerTo(call))).toBe(rounded(answer));
    });
  }
});
