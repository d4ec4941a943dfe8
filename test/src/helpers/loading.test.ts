import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as V from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { sessionFor } from "../../support/sessions.js";

const session = sessionFor();

function printedLines() {
  const lines: string[] = [];
  const spy = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  onTestFinished(() => spy.mockRestore());
  return lines;
}

describe("CSV files", () => {
  function towns() {
    const path = join(scratchFolder(), "towns.csv");
    writeFileSync(path, "town,people\nEsk,120\n");
    return path;
  }

  test("by path", async () => {
    expect((await V.loadCsvFileToDf(session, towns())).columns).toEqual(["_c0", "_c1"]);
    expect(await (await V.loadCsvFileToDf(session, towns(), true)).collect()).toEqual([{ town: "Esk", people: "120" }]);
    expect((await V.loadCsvFileToDf(session, towns(), { headerOn: true })).columns).toEqual(["town", "people"]);
  });

  test("by description, from a catalogue", async () => {
    const [filePath, lines] = [towns(), printedLines()];
    const options = { header: "true", delimiter: ",", inferSchema: "true" };
    const files = V.defineFileCatalogue({ TOWNS: { filePath, options, nickName: "Towns", printSchema: true } });
    expect(await (await V.loadCsvFileToDf(session, files.getVars("TOWNS"))).collect()).toEqual([
      { town: "Esk", people: 120 },
    ]);
    expect(lines[0]).toMatch(/^\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d INFO /);
    expect(lines[0].slice(23)).toBe(`File (Towns : ${filePath}) loaded...`);
    expect(lines[1]).toContain("|-- people: integer");
    await expect(files.load(session, "TOWN" as never)).rejects.toThrow("Did you mean `TOWNS`?");
  });
});

describe("showOutputToDf", () => {
  test("gives strings, and ignores the lines around the table", async () => {
    const text = `
      INFO the result:
      +----+---+-----------+
      |name|age|     stuff1|
      +----+---+-----------+
      |jose|  1|nice person|
      |null|   |        a|b|
      | 東京 | NULL | x |
      +----+---+-----------+
      only showing top 3 rows
      |not|a|row|`;
    expect(await V.showOutputToDf(text, session).collect()).toEqual([
      { name: "jose", age: "1", stuff1: "nice person" },
      { name: null, age: "", stuff1: "a|b" },
      { name: "東京", age: null, stuff1: "x" },
    ]);
    expect(() => V.showOutputToDf("+-+\n|a|\n+-+\n|1|2|", session)).toThrow("Line 4 of the table has 2 cells, not 1.");
    expect(() => V.showOutputToDf("a,b", session)).toThrow(/holds no table/);
  });

  test("with a schema, reads back what show prints", async () => {
    const schema = "a long not null, b double, c date, d timestamp, e boolean, f decimal(4,2), g binary";
    const df = session.createDataFrame(
      [
        [1n, NaN, "2024-03-07", new Date(5), true, "1.50", Uint8Array.of(1, 255)],
        [2n, null, null, null, null, null, null],
      ],
      schema,
    );
    const back = V.showOutputToDf(await df.showString({ truncate: false }), session, { schema });
    expect([back.schema.json(), await back.collect()]).toEqual([df.schema.json(), await df.collect()]);
    await expect(V.showOutputToDf("+-+\n|a|\n+-+\n|x|", session, "a int").collect()).rejects.toThrow(
      "`a` is not int: x",
    );
  });
});

test("generateSample picks each column on its own, and repeats with a seed", async () => {
  const sample = () => V.generateSample(session, 100, { a: ["x", "y"], b: [1, null] }, { seed: 3 });
  expect(await sample().select("a", "b").distinct().count()).toBe(4);
  expect(await sample().collect()).toEqual(await sample().collect());
});

test("logStep says what a step did", async () => {
  const lines = printedLines();
  const result = await session.range(5).transform(V.logStep, "trim", (df) => df.limit(2).toDF("n"));
  expect([result.columns, lines[0].slice(23)]).toEqual([
    ["n"],
    "trim: 5 -> 2 rows, 1 -> 1 columns, added `n`, dropped `id`",
  ]);
});

test.each(Object.entries({ inner: 7, left: 8, right: 8, full: 9, semi: 4, anti: 1 }))(
  "joinNullSafe, %s, gives %i rows",
  async (how, rows) => {
    const keys = (text: string) => text.split(" ").map(([letter, digit = null], i) => [letter, digit, i]);
    const left = session.createDataFrame(keys("A1 A2 B1 B C1"), ["letter", "digit", "l"]);
    const right = session.createDataFrame(keys("A1 A1 A2 B1 B1 B B D1"), ["letter", "digit", "r"]);
    expect(await V.joinNullSafe(left, right, ["letter", "digit"], how).count()).toBe(rows);
  },
);
