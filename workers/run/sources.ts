import { rebatch } from "../../partitions/chunks/rebatch.js";
import { selectColumns, splitChunk } from "../../partitions/chunks/slice.js";
import { openRange } from "../../partitions/chunks/store.js";
import { rowsWhere, takeChunk } from "../../partitions/chunks/take.js";
import { fixedVector, type Chunk } from "../../partitions/chunks/vector.js";
import type { Format } from "../../partitions/formats/format.js";
import { addWide, multiplyWide, writeInt64 } from "../../partitions/values/wide.js";
import { finishGroups } from "../merge/aggregate.js";
import { unmatchedRows } from "../merge/join.js";
import { mergeRuns } from "../merge/sort.js";
import type { Source, StoredSource } from "../task/task.js";
import type { TaskContext } from "./context.js";
import { readScan } from "./scan.js";

/** `format` is that of a scan. */
export function* readSource(source: Source, format: Format | undefined, context: TaskContext): Generator<Chunk> {
  for (const chunk of wholeChunks(source, format, context)) {
    if (source.kind === "scan") context.rowsRead += chunk.length;
    yield* splitChunk(chunk, context.settings.chunkRows);
  }
}

function wholeChunks(source: Source, format: Format | undefined, context: TaskContext): Iterable<Chunk> {
  switch (source.kind) {
    case "scan":
      return readScan(source, format as Format, context);
    case "range":
      return [rangeChunk(source)];
    case "stored":
      return rebatch(storedChunks(source), context.settings.chunkRows);
    case "merge":
      return [mergeRuns(source)].filter((chunk) => chunk !== undefined);
    case "groups":
      return [finishGroups(source, context.environment)];
    case "unmatched":
      context.baton(source.probes).totalBefore();
      return [unmatchedRows(source)];
  }
}

function rangeChunk({ start, step, rows }: Extract<Source, { kind: "range" }>): Chunk {
  const words = new Int32Array(2 * rows);
  for (let row = 0; row < rows; row++) writeInt64(words, row, addWide(start, multiplyWide(step, row)));
  return { length: rows, columns: [fixedVector(words, 2)] };
}

function* storedChunks({ ranges, columns, dropped }: StoredSource): Generator<Chunk> {
  let firstRow = 0;
  for (const range of ranges) {
    const chunk = columns === undefined ? openRange(range) : selectColumns(openRange(range), columns);
    const kept = dropped && rowsWhere(dropped.subarray(firstRow, firstRow + chunk.length), 0);
    firstRow += chunk.length;
    yield kept === undefined || kept.length === chunk.length ? chunk : takeChunk(chunk, kept);
  }
}
