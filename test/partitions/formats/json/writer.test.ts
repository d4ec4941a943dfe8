import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import type { DataFrame } from "../../../../src/index.js";
import { scratchFolder } from "../../../support/files.js";
import { errorOf } from "../../../support/sessions.js";
import { watchedSession } from "../reading.js";

async function written(select: string, options: Parameters<DataFrame["write"]["json"]>[1] = {}, name = "out.json") {
  const path = join(scratchFolder(), name);
  await watchedSession().session.sql(`SELECT ${select}`).write.json(path, options);
  return readFileSync(path);
}

describe("writing JSON", () => {
  it.each([
    ["9007199254740993", "9007199254740993"],
    ["123456789012345678.90", "123456789012345678.90"],
    ["array(1d, 1e7, -0d, double('NaN'), null)", '[1.0,1.0E7,-0.0,"NaN",null]'],
    ["float(0.1)", "0.1"],
    ["'é\\n\"\\\\\\u001f'", '"é\\n\\"\\\\\\u001F"'],
    ["X'00FF'", '"AP8="'],
    ["date'2024-03-07'", '"2024-03-07"'],
    ["timestamp'2024-03-07 09:05:00'", '"2024-03-07T09:05:00.000Z"'],
    ["timestamp_ntz'2024-03-07 09:05:00.123456'", '"2024-03-07T09:05:00.123456"'],
    ["named_struct('x', null, 'y', true)", '{"y":true}'],
    ["map(1, 'x', 2, null)", '{"1":"x","2":null}'],
  ])("gives %s as %s", async (value, text) => {
    expect(String(await written(`${value} AS a`))).toBe(`{"a":${text}}\n`);
  });

  it("takes Spark's options", async () => {
    const select = "null AS n, date'2024-03-07' AS d, timestamp'2024-03-07 09:05:00' AS t";
    const options = { ignoreNullFields: false, dateFormat: "d/M/yyyy", timeZone: "Asia/Tokyo", lineSep: "\r\n" };
    expect(String(await written(select, options))).toBe(
      '{"n":null,"d":"7/3/2024","t":"2024-03-07T18:05:00.000+09:00"}\r\n',
    );
    expect(String(gunzipSync(await written("1 AS a", { compression: "gzip" }, "out.json.gz")))).toBe('{"a":1}\n');
    expect((await written("1 AS a", { encoding: "UTF-16LE" })).toString("utf16le")).toBe('\ufeff{"a":1}\n');
  });

  it("suggests the nearest option", async () => {
    const error = await errorOf(() => written("1 AS a", { ignoreNulFields: true } as object));
    expect(error.message).toContain("Did you mean `ignoreNullFields`?");
  });
});
