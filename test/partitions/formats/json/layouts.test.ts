import { describe, expect, it } from "vitest";
import { F } from "../../../../src/index.js";
import { errorOf } from "../../../support/sessions.js";
import { fileOf, watchedSession } from "../reading.js";
import { readJson } from "./harness.js";

const RECORDS = [
  { a: 'x"]},\\', b: [1] },
  { a: "Ž€😀\n'", b: [] },
  { a: "", b: [2, 3] },
];
const ROWS = RECORDS.map(({ a, b }) => [a, b.map(BigInt)]);
const LINES = RECORDS.map((record) => JSON.stringify(record));
const PRETTY = RECORDS.map((record) => JSON.stringify(record, null, 1));

const LAYOUTS = {
  "JSON Lines": `${LINES.join("\n")}\n`,
  "CRLF and blank lines": `\r\n${LINES.join("\r\n \t\r\n")}`,
  "CR alone": LINES.join("\r"),
  "lines that end in commas": LINES.join(",\n"),
  "joined files with byte-order marks": LINES.map((line) => `\ufeff${line}\n`).join(""),
  "a text sequence": LINES.map((line) => `\x1e${line}\n`).join(""),
  "records with nothing between them": LINES.join(""),
  "an array on one line": JSON.stringify(RECORDS),
  "an indented array": `\ufeff\n${JSON.stringify(RECORDS, null, 1)}\n`,
  "an array on each line": `[${LINES[0]},${LINES[1]}]\n[]\n[${LINES[2]}]`,
  "an array among lines": `${LINES[0]}\n[${LINES[1]},${LINES[2]}]\n`,
  "indented records": PRETTY.join("\n"),
  "a line and then indented records": [LINES[0], PRETTY[1], PRETTY[2]].join("\r\n"),
  "UTF-16 with a mark": Buffer.from(`\ufeff${LINES.join("\r\n")}`, "utf16le"),
  "UTF-16 without one": Buffer.from(JSON.stringify(RECORDS), "utf16le").swap16(),
};

describe("the layout of JSON", () => {
  it.each(Object.entries(LAYOUTS))("is detected for %s, wherever splits fall", async (_, content) => {
    for (const splitBytes of [1, 7, 1000]) {
      expect((await readJson(content, {}, { splitBytes, chunkRows: 2 })).rows).toEqual(ROWS);
    }
  });

  it.each(["", " \n\n", "[]", "\ufeff"])("has no row in %j", async (content) => {
    expect(await readJson(content)).toMatchObject({ rows: [], schema: "" });
    expect((await readJson(content, { schema: "a int" })).rows).toEqual([]);
  });

  it("may have comments, when they are allowed", async () => {
    const text = `// it's [\n[ /* { */ {"a": 1 // }\n}, {a: /* " */ 'x}'} ] // end`;
    for (const splitBytes of [1, 1000]) {
      const { rows } = await readJson(text, { allowComments: true, allowUnquotedFieldNames: true }, { splitBytes });
      expect(rows).toEqual([["1"], ["x}"]]);
    }
  });

  it("is read in a legacy code page, with a warning", async () => {
    const { rows, warnings } = await readJson(Buffer.from('{"a":"caf\xe9 \x80"}', "latin1"));
    expect([rows, warnings[0].code]).toEqual([[["café €"]], "ENCODING_GUESSED"]);
  });

  it.each([
    ["lines", (records: string[]) => records.join("\n")],
    ["an array", (records: string[]) => `[${records.join(",\n")}]`],
  ])("gives records longer than a read-ahead from %s, on the pool", async (_, join) => {
    const values = ["a", "b".repeat(300_000), "c", "d".repeat(100_000)];
    const path = fileOf("long.json", join(values.map((a) => JSON.stringify({ a }))));
    const { session } = watchedSession({ workers: 2 }, { splitBytes: 50_000 });
    expect((await (await session.read.json(path)).collectArrays()).flat()).toEqual(values);
  });

  it.each(['{"a":1}\n{"a":2}\n{"a":3}\n{"a":4}\n', '[{"a":1},{"a":2},{"a":3},{"a":4}]'])(
    "puts a record in the partition of its first byte: %j",
    async (content) => {
      const { session } = watchedSession({ maxPartitionBytes: 16 }, { splitBytes: 5 });
      const frame = await session.read.json(fileOf("ids.json", content));
      const ids = await frame.select(F.monotonicallyIncreasingId()).collectArrays();
      expect(ids.flat()).toEqual([0n, 1n, 2n ** 33n, 2n ** 33n + 1n]);
    },
  );

  it.each([
    ['[{"a":1},\n{"a":2}', 2],
    ['[{"a":1},\n{"a":2},\n{"a":', 3],
    ['[{"a":1},\n{"a":[2},\n{"a":3}', 2],
  ])("is an error in every mode when brackets never close: %j", async (content, line) => {
    for (const splitBytes of [1, 1000]) {
      const error = await errorOf(() => readJson(content, { mode: "PERMISSIVE" }, { splitBytes }));
      expect(error).toMatchObject({ code: "MALFORMED_RECORD_IN_PARSING", line });
    }
  });

  it.each(['{"a":', "{", '{"a":[', "[INFO started", "[1,2]"])("stays by lines when the first is %s", async (first) => {
    const { rows } = await readJson(`${first}\n{"a":2}\n{"a":3}\n`, { mode: "DROPMALFORMED" });
    expect(rows).toEqual([[2n], [3n]]);
  });
});
