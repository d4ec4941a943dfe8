import { readdirSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { Session, VolleyError } from "../../src/index.js";
import { SETTINGS, type Setting } from "./sessions.js";

/** One query with what real Spark gave: names, types and rows cast to strings, or an error class. */
interface Case {
  sql: string;
  ansi?: boolean;
  timeZone?: string;
  columns?: [name: string, type: string][];
  rows?: (string | null)[][];
  ordered?: boolean;
  /** Spark's names hold ids that change from run to run. */
  anyNames?: boolean;
  error?: string;
}

const FOLDER = new URL("../spark/cases/", import.meta.url);
const TABLES = [...readFileSync(new URL("../tables.sql", FOLDER), "utf8").matchAll(/^(\w+): (.*?);$/gms)];

/** Declares a test for each recorded case, in a suite for each file. */
export function replayCases(setting: Setting) {
  const sessions = new Map<string, { session: Session; views: Set<string> }>();
  afterAll(() => Promise.all([...sessions.values()].map(({ session }) => session.stop())));

  function sessionOf({ sql, ansi = false, timeZone = "UTC" }: Case) {
    const key = `${ansi} ${timeZone}`;
    if (!sessions.has(key)) {
      sessions.set(key, {
        session: Session.create({ ...SETTINGS[setting], ansi, timeZone, onWarning() {} }),
        views: new Set(),
      });
    }
    const { session, views } = sessions.get(key)!;
    for (const [, name, query] of TABLES) {
      if (views.has(name) || !new RegExp(`\\b${name}\\b`, "i").test(sql)) continue;
      session.sql(query).createOrReplaceTempView(name);
      views.add(name);
    }
    return session;
  }

  describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl")))("%s", (file) => {
    for (const line of readFileSync(new URL(file, FOLDER), "utf8").trim().split("\n")) {
      const expected: Case = JSON.parse(line);
      test(`${expected.sql}${expected.ansi ? " [ansi]" : ""} ${expected.timeZone ?? ""}`, () =>
        check(sessionOf(expected), expected));
    }
  });
}

async function answer(session: Session, sql: string) {
  const df = session.sql(sql);
  const texts = df.dtypes.map(([, type], i) => (type === "binary" ? `hex(c${i})` : `CAST(c${i} AS STRING)`));
  const renamed = df.toDF(texts.map((_, i) => `c${i}`));
  return { columns: df.dtypes, rows: await renamed.selectExpr(texts).collectArrays<(string | null)[]>() };
}

async function check(session: Session, expected: Case) {
  if (expected.error !== undefined) {
    const outcome = await answer(session, expected.sql).catch((error) => error);
    expect(outcome).toBeInstanceOf(VolleyError);
    expect(outcome.code.split(".")[0], outcome.message).toBe(expected.error.split(".")[0]);
    return;
  }
  const actual = await answer(session, expected.sql);
  const shape = (columns: string[][]) => columns.map(([name, type]) => (expected.anyNames ? type : [name, type]));
  expect(shape(actual.columns)).toEqual(shape(expected.columns!));
  const inOrder = (rows: (string | null)[][]) =>
    expected.ordered ? rows : rows.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
  const wanted = inOrder(expected.rows!);
  const rows = inOrder(actual.rows).map((row, i) =>
    row.map((cell, j) => (isNear(expected.columns![j][1], cell, wanted[i]?.[j]) ? wanted[i][j] : cell)),
  );
  expect(rows).toEqual(wanted);
}

/** The last digits of a double depend on the order of a sum and on the maths library; a float's, on Java's version. */
function isNear(type: string, actual: string | null, wanted: string | null | undefined) {
  if (!actual || !wanted) return false;
  if (type === "float") return Object.is(Math.fround(Number(actual)), Math.fround(Number(wanted)));
  return type === "double" && Math.abs(Number(actual) - Number(wanted)) < 1e-12 * Math.abs(Number(wanted));
}
