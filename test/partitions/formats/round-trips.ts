import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { type Session, VolleyError } from "../../../src/index.js";

export const FORMATS = ["csv", "json", "arrow", "parquet"] as const;
export type Format = (typeof FORMATS)[number];

interface Column {
  type: string;
  values: fc.Arbitrary<unknown>;
}

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(..."ab ,;|\"'\\\t\r\n{}[]\ufeff"), maxLength: 6 }),
);
const time = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });

function decimal(precision: number, scale: number): Column {
  const limit = 10n ** BigInt(precision) - 1n;
  const values = fc.bigInt(-limit, limit).map((unscaled) => {
    const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
    return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  });
  return { type: `decimal(${precision},${scale})`, values };
}

const scalar = fc.constantFrom<Column>(
  { type: "boolean", values: fc.boolean() },
  { type: "tinyint", values: fc.integer({ min: -128, max: 127 }) },
  { type: "smallint", values: fc.integer({ min: -32768, max: 32767 }) },
  { type: "int", values: fc.integer() },
  { type: "bigint", values: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) },
  { type: "float", values: fc.float() },
  { type: "double", values: fc.double() },
  decimal(7, 2),
  decimal(38, 10),
  { type: "string", values: text },
  { type: "string", values: fc.constantFrom("", "a", "null") },
  { type: "binary", values: fc.uint8Array({ maxLength: 5 }) },
  { type: "date", values: time.map((date) => date.toISOString().slice(0, 10)) },
  { type: "timestamp", values: time },
);

const orNull = ({ values }: Column) => fc.option(values, { freq: 4 });

function nested(depth: number): fc.Arbitrary<Column> {
  if (depth === 0) return scalar;
  const inner = nested(depth - 1);
  return fc.oneof(
    scalar,
    inner.map((item) => ({ type: `array<${item.type}>`, values: fc.array(orNull(item), { maxLength: 3 }) })),
    inner.map((item) => ({ type: `map<string,${item.type}>`, values: fc.map(text, orNull(item), { maxKeys: 3 }) })),
    fc.tuple(inner, inner).map(([x, y]) => ({
      type: `struct<x:${x.type},y:${y.type}>`,
      values: fc.tuple(orNull(x), orNull(y)).map(([x, y]) => ({ x, y })),
    })),
  );
}

export interface Table {
  schema: string;
  rows: unknown[][];
}

/** Tables of any types that the format holds. */
export function tables(format: Format): fc.Arbitrary<Table> {
  return fc.array(nested(format === "csv" ? 0 : 2), { minLength: 1, maxLength: 5 }).chain((columns) =>
    fc.record({
      schema: fc.constant(columns.map(({ type }, i) => `c${i} ${type}`).join(", ")),
      rows: fc.array(fc.tuple(...columns.map(orNull)), { maxLength: 30, size: "max" }),
    }),
  );
}

/** What text needs to be read as it was written. */
export function readOptions(format: Format, schema?: string) {
  return { csv: { header: true, inferSchema: true, schema }, json: { schema }, arrow: {}, parquet: {} }[format];
}

export async function save(session: Session, format: Format, folder: string, { rows, schema }: Table, options = {}) {
  const path = join(folder, `table.${format}`);
  const frame = session.createDataFrame(rows, schema);
  await frame.write[format](path, { mode: "overwrite", ...(format === "csv" && { header: true }), ...options });
  return path;
}

const EDGES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from('"\n,[{\\')];

/** Ways to damage a file: at a share of its length, cut it, or change, drop or repeat some bytes. */
export const damages = fc.array(
  fc.record({
    kind: fc.constantFrom("cut", "change", "change", "change", "change", "drop", "repeat"),
    share: fc.noBias(fc.nat(99_999)).map((n) => n / 100_000),
    bytes: fc.array(fc.oneof(fc.constantFrom(...EDGES), fc.nat(255)), { minLength: 1, maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 2 },
);

type Damage = typeof damages extends fc.Arbitrary<infer T> ? T : never;

/** Reads a damaged copy of a file, which may give rows, or else only an error that names it. Says if it was refused. */
export async function readDamaged(
  session: Session,
  format: Format,
  path: string,
  copy: string,
  damage: Damage,
  options: object,
) {
  let file = readFileSync(path);
  for (const { kind, share, bytes } of damage) {
    const at = Math.floor(share * file.length);
    const [before, part, after] = [
      file.subarray(0, at),
      file.subarray(at, at + bytes.length),
      file.subarray(at + bytes.length),
    ];
    const parts = { cut: [], change: [Buffer.from(bytes), after], drop: [after], repeat: [part, part, after] }[kind];
    file = Buffer.concat([before, ...parts]);
  }
  writeFileSync(copy, file);
  try {
    await (await session.read[format](copy, options)).toArrow();
    return false;
  } catch (error) {
    if (!(error instanceof VolleyError)) throw error;
    expect(error.message).toContain(basename(copy));
    return true;
  }
}
