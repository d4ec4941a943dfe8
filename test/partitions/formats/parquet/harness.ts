import { statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { vectorFromValues } from "../../../../partitions/chunks/from-values.js";
import { vectorToValues } from "../../../../partitions/chunks/to-values.js";
import type { Chunk } from "../../../../partitions/chunks/vector.js";
import type { RawOptions, ScanFilter } from "../../../../partitions/formats/format.js";
import { reader, writer } from "../../../../partitions/formats/parquet/index.js";
import { Scratch } from "../../../../partitions/kernels/scratch.js";
import type { DataType, Field } from "../../../../partitions/types/data-type.js";
import type { Value } from "../../../../partitions/values/value.js";
import { WarningLog } from "../../../../partitions/warnings.js";
import { duckdb } from "../../../support/duckdb.js";
import { scratchFolder } from "../../../support/files.js";

export interface ScanOptions {
  options?: RawOptions;
  schema?: Field[];
  columns?: number[];
  filters?: ScanFilter[];
  chunkRows?: number;
  maxPartitionBytes?: number;
}

export const fieldsOf = (types: Record<string, DataType>): Field[] =>
  Object.entries(types).map(([name, type]) => ({ name, type, nullable: true }));

export const chunkOf = (fields: readonly Field[], columns: readonly (readonly Value[])[]): Chunk => ({
  length: columns[0].length,
  columns: fields.map((field, i) => vectorFromValues(field.type, columns[i])),
});

export const sequence = <T>(length: number, valueAt: (i: number) => T) => Array.from({ length }, (_, i) => valueAt(i));

export async function scan(paths: string | string[], given: ScanOptions = {}) {
  const { options = {}, schema, filters = [], chunkRows = 131_072, maxPartitionBytes = 2 ** 27 } = given;
  const files = [paths].flat().map((path) => ({ path, name: basename(path), size: statSync(path).size }));
  const opened = await reader.open({ files, options, schema } as never);
  const columns = given.columns ?? opened.fields.map((_, i) => i);
  const partitions = structuredClone(
    reader.split(opened.source, { columns, filters, maxPartitionBytes, splitBytes: 1 }),
  );
  const warnings = new WarningLog();
  let state: unknown;
  const context = {
    chunkRows,
    threadState: (create: (scratch: Scratch) => unknown) => (state ??= create(new Scratch())),
    warn: warnings.add.bind(warnings),
  };
  function* chunks() {
    for (const split of partitions.flat()) yield* reader.read(split, context as never);
  }
  return { fields: columns.map((i) => opened.fields[i]), partitions, chunks, warnings };
}

/** Gives the values column by column. */
export async function read(paths: string | string[], options?: ScanOptions) {
  const opened = await scan(paths, options);
  const chunks = [...opened.chunks()];
  const values = opened.fields.map(({ type }, i) => chunks.flatMap((chunk) => vectorToValues(type, chunk.columns[i])));
  return { ...opened, chunks, values, warnings: opened.warnings.list() };
}

/** Writes the chunks of each task as one piece, and gives the file's path. */
export function write(
  fields: readonly Field[],
  tasks: Iterable<Chunk>[],
  options: RawOptions = {},
  name = "out.parquet",
) {
  const settings = structuredClone(writer.prepare({ fields, options, timeZone: "UTC" }));
  const parts = [writer.header(settings)];
  const pieces = tasks.map((chunks) => ({
    offset: parts.reduce((total, part) => total + part.length, 0),
    summary: structuredClone(writer.encode(chunks, settings, (bytes) => parts.push(bytes))),
  }));
  const path = join(scratchFolder(), name);
  writeFileSync(path, Buffer.concat([...parts, writer.footer(settings, pieces)]));
  return path;
}

export function writeColumns(types: Record<string, DataType>, columns: Value[][], name?: string) {
  return write(fieldsOf(types), [[chunkOf(fieldsOf(types), columns)]], {}, name);
}

export async function fromDuckdb(query: string, options = "") {
  const path = join(scratchFolder(), "duck.parquet");
  await duckdb(`COPY (${query}) TO '${path}' (FORMAT parquet${options && `, ${options}`})`);
  return path;
}

/** How many rows DuckDB finds in one query and not at the same position in the other. */
export async function differingRows(a: string, b: string) {
  const [x, y] = [a, b].map((query) => `SELECT row_number() OVER (), * FROM (${query})`);
  const [[count]] = await duckdb(`SELECT count(*) FROM ((${x} EXCEPT ALL ${y}) UNION ALL (${y} EXCEPT ALL ${x}))`);
  return Number(count);
}
