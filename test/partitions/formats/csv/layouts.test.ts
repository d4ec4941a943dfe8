import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readCsv } from "./harness.js";

const header = { header: true };
const TABLE = {
  names: ["id", "name"],
  rows: [
    ["1", "café €"],
    ["2", "x"],
  ],
};
const TEXT = "id,name\n1,café €\n2,x\n";

describe("one table, saved in many ways", () => {
  test.each([
    ["a UTF-8 mark", `\ufeff${TEXT}`, []],
    ["marked UTF-16LE", iconv.encode(`\ufeff${TEXT}`, "utf16le"), []],
    ["marked UTF-16BE", iconv.encode(`\ufeff${TEXT}`, "utf16-be"), []],
    ["marked UTF-32LE", iconv.encode(`\ufeff${TEXT}`, "utf32le"), []],
    ["unmarked UTF-16", iconv.encode(TEXT, "utf16le"), ["ENCODING_GUESSED"]],
    ["Windows-1252", Buffer.from("id,name\n1,caf\xe9 \x80\n2,x\n", "latin1"), ["ENCODING_GUESSED"]],
    ["semicolons", TEXT.replaceAll(",", ";"), ["CSV_SEPARATOR_GUESSED"]],
    ["tabs", TEXT.replaceAll(",", "\t"), ["CSV_SEPARATOR_GUESSED"]],
    ["bars and quotes", '"id"|"name"\n"1"|"café €"\n"2"|"x"', ["CSV_SEPARATOR_GUESSED"]],
    ["a sep= line", `sep=;\r\n${TEXT.replaceAll(",", ";")}`, []],
    ["blank lines", `\n${TEXT.replaceAll("\n", "\n \n\n")}`, []],
    ["a title", `Stock\n${TEXT}`, ["CSV_TITLE_SKIPPED"]],
    ["padded titles", `Stock,\n,\n${TEXT}`, ["CSV_TITLE_SKIPPED"]],
    [
      "a title and semicolons",
      `Stock, March\n\n${TEXT.replaceAll(",", ";")}`,
      ["CSV_SEPARATOR_GUESSED", "CSV_TITLE_SKIPPED"],
    ],
    ["trailing separators", TEXT.replaceAll("\n", ",\n"), []],
    ["trailing separators in the data alone", "id,name\n1,café €,\n2,x,\n", ["CSV_TRAILING_SEPARATOR"]],
    ["a space after each separator", 'id, name\n1, "café €"\n2, x\n', ["CSV_SPACES_SKIPPED"]],
    ["a row of group names", `Stock,\n${TEXT}`, ["CSV_TITLE_SKIPPED"]],
    ["padded names", " id , name\n1,café €\n2,x\n", []],
  ])("%s", async (_, content, codes) => {
    expect(await readCsv(content, header)).toMatchObject({ ...TABLE, codes });
  });

  test("options settle each guess", async () => {
    const content = iconv.encode('a "title\nid;name\n1;café €\n2;x\n', "iso-8859-15");
    expect(await readCsv(content, { HEADER: "true", delimiter: ";", charset: "latin9", skipRows: 1 })).toMatchObject({
      ...TABLE,
      codes: [],
    });
    expect((await readCsv("a\tb,c", { sep: "\\t" })).rows).toEqual([["a", "b,c"]]);
  });
});

describe("guesses that must not be made", () => {
  test.each([
    ["a,b\n1,x;y;z\n2,p;q;r\n", header, ["a", "b"]],
    ["1,x;y\n2,p;q\n", {}, ["_c0", "_c1"]],
    ["tags\na;b\nc;d\n", header, ["tags"]],
    ["a,,\nx,y,z\n", header, ["a", "_c1", "_c2"]],
    ["c0,c1\n\0,\0\n", header, ["c0", "c1"]],
    [",a\n0,x\n", header, ["_c0", "a"]],
  ])("%j", async (text, options, names) => {
    expect((await readCsv(text, options)).names).toEqual(names);
  });

  test.each(["a,b\n1,2\n,\n", "a\n1\n\n"])("the empty last row of %j is kept and reported", async (text) => {
    const { rows, codes } = await readCsv(text, header);
    expect([rows.length, rows[1][0], codes]).toEqual([2, null, ["CSV_EMPTY_LAST_ROW"]]);
  });

  test("a header that is too short is no title", async () => {
    await expect(readCsv("a\n1,2\n3,4\n", header)).rejects.toMatchObject({ line: 2 });
  });
});

describe("bytes that are not UTF-8", () => {
  const late = Buffer.from(`${`1,${"x".repeat(998)}\n`.repeat(1100)}2,caf\xe9\n`, "latin1");

  test("are an error when they come late, unless inference meets them first", async () => {
    const place = { code: "MALFORMED_CHARACTER_CODING", line: 1101, column: "_c1" };
    await expect(readCsv(late, {}, { columns: [0] })).rejects.toMatchObject(place);
    const { rows, codes } = await readCsv(late, { inferSchema: true });
    expect([rows.at(-1), codes]).toEqual([[2, "café"], ["ENCODING_GUESSED"]]);
  });

  test("do not turn real UTF-8 into another encoding", async () => {
    const damaged = Buffer.concat([Buffer.from("é\nü\n"), Buffer.from([0xe9])]);
    await expect(readCsv(damaged, { inferSchema: true })).rejects.toMatchObject({ line: 3 });
    expect(await readCsv(damaged, { mode: "PERMISSIVE" })).toMatchObject({
      rows: [["é"], ["ü"], [null]],
      codes: ["MALFORMED_CHARACTER_CODING"],
    });
  });

  test("cut UTF-16 and binary files are refused", async () => {
    await expect(readCsv(Buffer.from("\ufeffa\nbc", "utf16le").subarray(0, -1))).rejects.toThrow(/line 2: .*UTF-16LE/);
    await expect(readCsv(Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0xff, 0x9c]))).rejects.toThrow("not a text file");
  });
});

describe("headers", () => {
  test("empty and repeated names are made as Spark makes them", async () => {
    expect((await readCsv("a,A,,b,b,__proto__\n", header)).names).toEqual(["a0", "A1", "_c2", "b3", "b4", "__proto__"]);
    expect((await readCsv("a,a,a1\n", header)).names).toEqual(["a0", "a1_", "a1"]);
  });

  test("a header alone, and an empty file, have no rows", async () => {
    expect(await readCsv("a,b", { header: true, inferSchema: true })).toMatchObject({
      types: ["string", "string"],
      rows: [],
    });
    expect(await readCsv(["", "\n\n"], { inferSchema: true })).toMatchObject({ names: [], rows: [] });
  });

  test("each file may have a byte-order mark", async () => {
    const text = '\ufeff"id",v\n1,2\n';
    expect(await readCsv([text, text], header)).toMatchObject({
      names: ["id", "v"],
      rows: [
        ["1", "2"],
        ["1", "2"],
      ],
    });
  });

  test.each([
    [
      {},
      undefined,
      [
        ["1", "9"],
        ["2", "8"],
      ],
    ],
    [
      { inferSchema: true },
      undefined,
      [
        [1, 9],
        [2, 8],
      ],
    ],
    [
      {},
      "x int, y int",
      [
        [1, 9],
        [2, 8],
      ],
    ],
    [
      {},
      "HI int, lo int",
      [
        [9, 1],
        [8, 2],
      ],
    ],
    [{}, "hi int", [[9], [8]]],
    [
      { enforceSchema: true },
      "hi int, lo int",
      [
        [1, 9],
        [8, 2],
      ],
    ],
  ])("files are matched by name, with %j and the schema %s", async (options, schema, rows) => {
    expect((await readCsv(["lo,hi\n1,9\n", "hi,lo\n8,2\n"], { header: true, ...options }, { schema })).rows).toEqual(
      rows,
    );
  });

  test("files with other columns need `mergeSchema`", async () => {
    const files = ["a,b\n1,2\n", "c,a\n3,4\n"];
    await expect(readCsv(files, header)).rejects.toThrow(/1.csv, line 1: the header lacks `b`.*mergeSchema/);
    const { rows } = await readCsv(files, { header: true, mergeSchema: true, inferSchema: true });
    expect(rows).toEqual([
      [1, 2, null],
      [4, null, 3],
    ]);
    await expect(readCsv(files[0], { header: true, enforceSchema: false }, { schema: "x int, y int" })).rejects.toThrow(
      "lacks `x`",
    );
  });
});
