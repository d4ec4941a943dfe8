import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as V from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";
import { errorOf, sessionFor } from "../../support/sessions.js";

const { ArrayType, MapType, StructField, StructType } = V;
const session = sessionFor();

describe("validation", () => {
  const df = session.createDataFrame([], "name string comment 'full', age int not null");

  test("of names", () => {
    expect(V.validatePresenceOfColumns(df, ["name", "age"])).toBeUndefined();
    expect(() => V.validatePresenceOfColumns(df, ["Name", "age", "fun"])).toThrow(
      "The frame lacks `Name`, `fun`. It has `name`, `age`.",
    );
    expect(V.validateAbsenceOfColumns(df, ["cool"])).toBeUndefined();
    expect(() => V.validateAbsenceOfColumns(df, ["age", "cool", "name"])).toThrow("must not have `name`, `age`.");
    expect(V.validatePresenceOfColumns(df, V.cs.date(), { returnBool: true })).toBe(false);
    expect(V.validateAbsenceOfColumns(df, V.cs.date(), { returnBool: true })).toBe(true);
  });

  test("of fields", () => {
    const holds = (schema: string, ignoreNullable = false) =>
      V.validateSchema(df, schema, { returnBool: true, ignoreNullable });
    expect(
      ["age int not null", "name string comment 'full'", "age int", "name string", "age long not null"].map((schema) =>
        holds(schema),
      ),
    ).toEqual([true, true, false, false, false]);
    expect(holds("age int", true)).toBe(true);
    expect(() => V.validateSchema(df, StructType([StructField("age", "int")]))).toThrow(
      /lacks `age int`. It has .*`age int not null`/,
    );
  });
});

describe("schemaFromCsv", () => {
  function read(...lines: string[]) {
    const path = join(scratchFolder(), "schema.csv");
    writeFileSync(path, lines.join("\r\n"));
    return V.schemaFromCsv(path);
  }

  test("names and types", async () => {
    const schema = await read(
      "\ufeffname,type",
      "person,string",
      "age,int",
      "fee,decimal(9,2)",
      '"a,b","map<string,int>"',
      "ok,bool",
      "",
    );
    expect(schema.simpleString()).toBe("struct<person:string,age:int,fee:decimal(9,2),a,b:map<string,int>,ok:boolean>");
  });

  test("nullability and metadata", async () => {
    const schema = await read(
      "name,type,nullable,metadata",
      `person,string,false,{"description":"The person's name","n":1}`,
      "address,string",
      'phone,string,TRUE,"{""a"":1}"',
      "age,int,False",
    );
    expect(schema.fields).toEqual([
      StructField("person", "string", false, { description: "The person's name", n: 1 }),
      StructField("address", "string"),
      StructField("phone", "string", true, { a: 1 }),
      StructField("age", "int", false),
    ]);
  });

  test.each([
    [["type,name"], 1],
    [["name,type", "", "a,itn"], 3],
    [["name,type", "a,int,true"], 2],
    [["name,type,nullable", "a,int,yes"], 2],
    [["name,type,nullable,metadata", "a,int,,{x"], 2],
  ])("%j is refused at line %i", async (lines, line) => {
    expect(await errorOf(() => read(...lines))).toMatchObject({ code: "INVALID_SCHEMA_FILE", line });
  });
});

describe("printSchemaAsCode", () => {
  test("the layout", () => {
    expect(V.printSchemaAsCode(StructType.fromDDL("n int, d decimal(19,8), list array<float>")).split("\n")).toEqual([
      "StructType(",
      "\t[",
      '\t\tStructField("n", IntegerType(), true),',
      '\t\tStructField("d", DecimalType(19, 8), true),',
      "\t\tStructField(",
      '\t\t\t"list",',
      "\t\t\tArrayType(FloatType()),",
      "\t\t\ttrue,",
      "\t\t),",
      "\t]",
      ")",
    ]);
    expect(V.printSchemaAsCode(MapType("string", "float"))).toBe(
      "MapType(\n\tStringType(),\n\tFloatType(),\n\ttrue,\n)",
    );
    expect(V.printSchemaAsCode(V.IntegerType())).toBe("IntegerType()");
  });

  test("the code evaluates to the same schema", () => {
    const simple =
      "void,boolean,byte,short,long,double,binary,date,timestamp,timestamp_ntz,interval day to hour,interval month,struct<>";
    const schema = StructType([
      ...simple.split(",").map((type) => StructField(type, type)),
      StructField(
        'a"\n\\',
        ArrayType(MapType("int", "struct<x:int not null>", false), false),
        false,
        JSON.parse('{"__proto__":{"k":["\\n"]}}'),
      ),
    ]);
    const evaluated = new Function(...Object.keys(V), `"use strict"; return ${V.printSchemaAsCode(schema)}`)(
      ...Object.values(V),
    );
    expect(evaluated.json()).toBe(schema.json());
  });
});

test("schemaDifferences", () => {
  const differences = V.schemaDifferences(
    "a int, b int, c int not null, e int",
    session.createDataFrame([], "e int, d int, c int, b long"),
  );
  expect(differences.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "add a",
    "change_type b",
    "change_nullable c",
    "remove d",
  ]);
});

test("a model converts a frame and reports what fails", async () => {
  const model = V.defineModel({
    id: "int",
    born: { type: "date", format: "d/M/yyyy", optional: true },
    city: { type: "str", default: "?", converter: (city) => V.F.upper(city) },
    score: { type: "int", default: 0, checks: { "0 to 9": (score) => score.between(0, 9) } },
    note: { type: "array<int>", optional: true },
  });
  const df = model.convert(
    session.createDataFrame(
      [
        ["1", "7/3/2001", "oslo", "12", 0],
        [null, null, null, null, 0],
      ],
      ["id", "born", "city", "score", "extra"],
    ),
  );
  expect(V.cs.required().names(model)).toEqual(["id", "city", "score"]);
  expect(await df.collectArrays()).toEqual([
    [1, "2001-03-07", "OSLO", 12, null],
    [null, null, "?", 0, null],
  ]);
  const failures = await model.validate(df);
  expect(failures).toMatchObject([
    { column: "id", check: "required", count: 1 },
    { column: "score", check: "0 to 9", count: 1 },
  ]);
  expect(await V.columnToList(failures[1].rows, "score")).toEqual([12]);
});
