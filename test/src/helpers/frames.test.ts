import { describe, expect, test } from "vitest";
import * as V from "../../../src/index.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const { cs, F, StructField, StructType } = V;
const session = sessionFor("in tiny chunks");
const frame = (schema: V.SchemaLike, ...rows: unknown[][]) => session.createDataFrame(rows, schema);
const named = (...names: string[]) => frame(StructType(names.map((name) => StructField(name, "int"))));
const contents = async (df: V.DataFrame) => [df.columns, ...(await df.collectArrays())];

describe("names", () => {
  test("snake case", () => {
    const df = named(
      "I like CHEESE",
      "InvoiceNo",
      "CustomerID",
      "HTTPStatus",
      "userIDs",
      "Price ($)",
      "_c0",
      "a.b",
      "GrößeÄ",
      "%",
    );
    expect(V.snakeCaseColNames(df).columns.join(" ")).toBe(
      "i_like_cheese invoice_no customer_id http_status user_ids price _c0 a_b größe_ä %",
    );
    expect(() => V.snakeCaseColNames(named("a b", "aB"))).toThrow("`a b` and `aB` would both be called `a_b`.");
  });

  test("renameColumns", () => {
    const df = named("aB c", " x.y");
    const by = (stringFunction: never) => V.renameColumns(df, { stringFunction }).columns.join("|");
    expect((["lower", "title", "capitalize", "swapcase", "strip", undefined] as never[]).map(by)).toEqual([
      "ab c| x.y",
      "Ab C| X.Y",
      "Ab c| x.y",
      "Ab C| X.Y",
      "aB c|x.y",
      "AB C| X.Y",
    ]);
    expect(V.renameColumns(df, { columns: cs.contains("."), stringFunction: (name) => `${name}!` }).columns).toEqual([
      "aB c",
      " x.y!",
    ]);
    expect(V.renameColumns(frame("a int, b string"), { columns: "all_str" }).columns).toEqual(["a", "B"]);
    expect(() => V.renameColumns(df, { columns: ["ab c", "q"] })).toThrow(
      "There is no column `ab c`, `q`. The frame has `aB c`, ` x.y`.",
    );
  });

  test("sortColumns", () => {
    expect(V.sortColumns(named("b", "Z", "a.c")).columns).toEqual(["a.c", "b", "Z"]);
    expect(V.sortColumns(named("b", "Z", "a"), "desc").columns).toEqual(["Z", "b", "a"]);
    expect(() => V.sortColumns(named("a"), "up" as never)).toThrow(/one of asc, desc/);
  });

  test("sorting nested fields keeps nulls, nullability and metadata", async () => {
    const df = frame(
      "s struct<z:int not null comment 'zed', y:array<struct<q:int,p:string not null>>> comment 'top', l array<int>, m map<int,struct<b:int,a:int>>",
      [{ z: 1, y: [{ q: 2, p: "x" }, null] }, [2, 1], null],
      [null, null, null],
    );
    const sorted = V.sortColumns(df, { sortOrder: "asc", sortNested: true });
    const expected =
      "l array<int>, m map<int,struct<b:int,a:int>>, s struct<y:array<struct<p:string not null,q:int>>, z:int not null comment 'zed'> comment 'top'";
    expect(sorted.schema.jsonValue()).toEqual(StructType.fromDDL(expected).jsonValue());
    expect(await sorted.collect()).toEqual(await df.collect());
  });
});

describe("changes in place", () => {
  const df = frame("a string, `b.c` string, d string", ["1", "2.5", "x"]);

  test("mapCastColumnsToType", async () => {
    const cast = V.mapCastColumnsToType(df, { int: ["A", "d"], "decimal(3,1)": "b.c" });
    expect(await contents(cast)).toEqual([
      ["a", "b.c", "d"],
      [1, "2.5", null],
    ]);
    expect(V.mapCastColumnsToType(df, new Map([[V.LongType(), cs.all()]])).dtypes[1]).toEqual(["b.c", "bigint"]);
    expect(V.mapCastColumnsToType(df, { bool: "a", datetime: "d" }).dtypes.map(([, type]) => type)).toEqual([
      "boolean",
      "string",
      "timestamp",
    ]);
    expect(() => V.mapCastColumnsToType(df, { int: "a", str: ["a"] })).toThrow("`a` is listed for both int and string");
    expect(() => V.mapCastColumnsToType(df, { itn: "a" })).toThrow(/no type `itn`/);
  });

  test("functions, trimming and number formats", async () => {
    expect(await V.applyFunctionToColumns(df, "d", F.upper).collectArrays()).toEqual([["1", "2.5", "X"]]);
    const padded = frame("s string, n int, x double", ["\ufeff\u00a0 a b\t\u200b", 1234567, 1234.5]);
    expect(await V.formatNumbers(V.trimSpacesFromColumns(padded)).collectArrays()).toEqual([
      ["a b", "1,234,567", "1,234.50"],
    ]);
  });

  test("updateNullability works on every type, and fails on a null", async () => {
    const types =
      "boolean;tinyint;float;decimal(2,2);decimal(3,0);string;binary;date;timestamp;timestamp_ntz;interval year;interval day to hour;array<date>;map<string,int>;struct<a:date not null,b:array<int>>".split(
        ";",
      );
    const all = frame(types.map((type, i) => `c${i} ${type}`).join());
    const required = V.updateNullability(all, { nullable: false });
    expect([required.dtypes, cs.required().names(required)]).toEqual([all.dtypes, all.columns]);
    expect(await required.collect()).toEqual([]);
    expect(V.updateNullability(required).schema.jsonValue()).toEqual(all.schema.jsonValue());
    expect(await V.updateNullability(df, { nullable: false }).collect()).toEqual(await df.collect());
    await expect(V.updateNullability(frame("a int", [null]), { nullable: false }).collect()).rejects.toThrow(
      /`a` must not be null/,
    );
  });
});

describe("timestamps", () => {
  const at = new Date("2024-07-01T12:30:05Z");

  test("renaming", () => {
    const df = frame("c_date timestamp, created_at timestamp, d_date date, e_date timestamp, e_datetime int");
    expect(V.renameDatetimeColumns(df).columns).toEqual(["c_dateTIME", "created_at", "d_date", "e_date", "e_datetime"]);
    expect(V.renameDatetimeColumns(df, { columns: "d_date" }).columns[2]).toBe("d_dateTIME");
  });

  test("splitting", async () => {
    const df = frame("c_datetime timestamp, seen timestamp, n int", [at, null, 1]);
    expect(await contents(V.splitDatetimeColumns(df).drop(df.columns))).toEqual([
      ["C_DATE", "C_TIME", "SEEN_DATE", "SEEN_TIME"],
      ["2024-07-01", "12:30:05", null, null],
    ]);
    expect(() => V.splitDatetimeColumns(df, { columns: "n" })).toThrow("`n` must be a timestamp, not int");
  });

  test("local times", async () => {
    const df = frame("a_datetime timestamp, TIMEZONE_LOCATION string", [at, "Asia/Tokyo"]);
    expect(await V.addLocalDatetimeColumns(df, { fromTimezone: "Europe/Oslo" }).first()).toMatchObject({
      a_datetime_UTC: new Date("2024-07-01T10:30:05Z"),
      a_datetime_LOCAL: new Date("2024-07-01T19:30:05Z"),
    });
  });
});

describe("reshaping", () => {
  test("flattening", async () => {
    const df = frame(
      "s struct<a:struct<b:int>, l:array<int>>, m map<int,string>, id int",
      [
        { a: { b: 1 }, l: [7, 8] },
        new Map([
          [10, "x"],
          [9, "y"],
        ]),
        1,
      ],
      [null, null, 2],
    );
    expect(V.flattenStruct(df, "s", { separator: "." }).columns).toEqual(["m", "id", "s.a", "s.l"]);
    expect(await contents(await V.flattenDataframe(df))).toEqual([
      ["id", "s:l", "m:9", "m:10", "s:a:b"],
      [1, 7, "y", "x", 1],
      [1, 8, "y", "x", 1],
      [2, null, null, null, null],
    ]);
    expect((await V.flattenDataframe(df, { sanitizedColumns: true })).columns.at(-1)).toBe("s_a_b");
    expect((await V.flattenMap(df.filter("id = 2"), "m")).columns).toEqual(["s", "id"]);
  });

  test("splitCol", async () => {
    const df = frame("s string, id int", [" a.b.c ", 1], [".b", 2], [null, 3]);
    expect(await contents(V.splitCol(df, "s", ".", ["x", "y"], { default: "?" }))).toEqual([
      ["id", "x", "y"],
      [1, "a", "b"],
      [2, "?", "b"],
      [3, "?", "?"],
    ]);
    const strict = (rows: string) =>
      V.splitCol(df.filter(rows), "s", ".", ["x", "y", "z"], { mode: "strict" }).collectArrays();
    expect(await strict("id <> 2")).toEqual([
      [1, "a", "b", "c"],
      [3, null, null, null],
    ]);
    await expect(strict("id = 2")).rejects.toThrow("must have 3 parts, none blank: .b");
  });

  test("unions", async () => {
    const df = frame("a int, b string", [1, "x"]);
    expect(await V.unionAll([df, frame("c int, a int", [3, 2])]).collectArrays()).toEqual([
      [1, "x", null],
      [2, null, 3],
    ]);
    expect(await V.appendIfSchemaIdentical(frame("b string not null, a int", ["y", 2]), df).collectArrays()).toEqual([
      [1, "x"],
      [2, "y"],
    ]);
    expect(() => V.appendIfSchemaIdentical(frame("a long, b string"), df)).toThrow(
      "`a` is bigint in the source and int in the target",
    );
    expect(await V.duplicateUnionDataframe(df, ["p", "q"], "c").collectArrays()).toEqual([
      [1, "x", "p"],
      [1, "x", "q"],
    ]);
    expect(await V.duplicateUnionDataframe(df, ["x", "q"], "b").collectArrays()).toEqual([
      [1, "x"],
      [1, "q"],
    ]);
  });

  test("dimensions", async () => {
    const facts = frame("n int, k string, x int", [1, "b", 0], [2, null, 0], [3, "a", 0], [4, "b", 0]);
    const dimension = V.makeDimensionTable(facts, "k");
    expect(await contents(dimension)).toEqual([
      ["id_k", "k"],
      [1, null],
      [2, "a"],
      [3, "b"],
    ]);
    expect(await contents(V.replaceColumnsWithDimensionId(facts, dimension, "k"))).toEqual([
      ["n", "id_k", "x"],
      [1, 3, 0],
      [2, null, 0],
      [3, 2, 0],
      [4, 3, 0],
    ]);
  });
});

test("collectors", async () => {
  const df = frame(
    "name string, age int, at timestamp",
    ["jo", 1, new Date(0)],
    [null, 2, new Date(0)],
    ["jo", 3, null],
  );
  expect(await V.columnToList(df, "name")).toEqual(["jo", null, "jo"]);
  expect([...(await V.twoColumnsToDictionary(df, "name", "age"))]).toEqual([
    ["jo", 3],
    [null, 2],
  ]);
  expect([...(await V.twoColumnsToDictionary(df, "at", "age"))]).toEqual([
    [new Date(0), 2],
    [null, 3],
  ]);
  expect(await V.toListOfDictionaries(df.drop("at").limit(1))).toEqual([{ name: "jo", age: 1 }]);
  expect((await errorOf(() => V.columnToList(Promise.resolve(df) as never, "name"))).code).toBe("NOT_DATAFRAME");
});
