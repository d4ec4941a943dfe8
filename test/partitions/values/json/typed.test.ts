import { expect, test } from "vitest";
import { arrayOf, BIGINT, type DataType, decimalOf, INT, structOf } from "../../../../partitions/types/data-type.js";
import { jsonReader } from "../../../../partitions/values/json/reader.js";
import { SPARK_DIALECT } from "../../../../partitions/values/json/syntax.js";
import { JsonTokenizer } from "../../../../partitions/values/json/tokenizer.js";
import { jsonWriter } from "../../../../partitions/values/json/writer.js";
import { UTC } from "../../../../partitions/values/time-zone.js";
import { encodeUtf8 } from "../../../../partitions/values/utf8.js";

const settings = { ...SPARK_DIALECT, zone: UTC };

function record(fields: Record<string, DataType>) {
  return structOf(Object.entries(fields).map(([name, type]) => ({ name, type, nullable: true })));
}

function readAll(text: string, type: DataType) {
  const bytes = encodeUtf8(text);
  const json = new JsonTokenizer(settings).reset(bytes, 0, bytes.length);
  const mismatches: unknown[] = [];
  const read = jsonReader(type, settings, (at, wanted) => mismatches.push([at.start, wanted.kind]));
  const values = [];
  while (json.next() !== "end") values.push(read(json));
  return { values, mismatches };
}

test("long integers and decimals keep every digit, in and out", () => {
  const type = record({ l: BIGINT, d: decimalOf(38, 10) });
  const text = '{"l":-9223372036854775807,"d":1234567890123456789012345678.0123456789}';
  const [value] = readAll(text, type).values;
  expect(value).toEqual([-9223372036854775807n, 12345678901234567890123456780123456789n]);
  expect(jsonWriter(type, settings)(value ?? null)).toBe(text);
});

test("an unsuitable value is reported where it starts, and reading goes on", () => {
  expect(readAll('{"a":[1,{"b":[7]},3],"b":2}\n[4]\n{"b":5}', record({ a: arrayOf(INT), b: INT }))).toEqual({
    values: [[null, 2], undefined, [null, 5]],
    mismatches: [
      [8, "int"],
      [28, "struct"],
    ],
  });
});
