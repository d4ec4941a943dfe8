import { concatChunks } from "../../partitions/chunks/concat.js";
import { selectColumns } from "../../partitions/chunks/slice.js";
import { takeChunk } from "../../partitions/chunks/take.js";
import { fixedVector, type Chunk } from "../../partitions/chunks/vector.js";
import type { Evaluator } from "../codegen/evaluator.js";
import type { Environment } from "../functions/call-site.js";
import type { Bucketed } from "../task/merge.js";
import type { AggregateSink, GroupsSource } from "../task/task.js";
import { createAccumulator } from "./accumulators.js";
import { bucketKeys, openBuckets, tableFor } from "./buckets.js";
import { encodeKeys } from "./encode-keys.js";
import { firstRowsOf, KeyTable } from "./key-table.js";
import { hashKeys } from "./keys.js";

/** One task's groups with their states. `evaluators` give each aggregate's arguments. */
export function aggregatePartially(
  chunks: Iterable<Chunk>,
  { keys, aggregates }: AggregateSink,
  evaluators: readonly (readonly Evaluator[])[],
  environment: Environment,
): Bucketed[] {
  const table = new KeyTable();
  const accumulators = aggregates.map((call) => createAccumulator(call, environment));
  const keyColumns = keys.map((key) => key.column);
  const newGroups: Chunk[] = [];
  for (const chunk of chunks) {
    const sizeBefore = table.size;
    const encoded = encodeKeys(chunk, keys);
    const groups = table.insert(encoded, hashKeys(encoded));
    newGroups.push(takeChunk(selectColumns(chunk, keyColumns), firstRowsOf(groups, sizeBefore, table.size)));
    accumulators.forEach((accumulator, i) => {
      const args = evaluators[i].map((evaluator) => evaluator.evaluate(chunk));
      accumulator.update(groups, table.size, args);
    });
  }
  if (table.size === 0) return [];
  const states = accumulators.map((accumulator) => accumulator.state(table.size));
  return [bucketKeys(table.keys, [...concatChunks(newGroups).columns, ...states])];
}

/** Without keys there is one group, even if there was no row. */
export function finishGroups({ ranges, keyCount, aggregates }: GroupsSource, environment: Environment): Chunk {
  const parts = ranges.map(openBuckets);
  const table = tableFor(parts);
  const accumulators = aggregates.map((call) => createAccumulator(call, environment));
  const newGroups = parts.map(({ keys, hashes, rows, firstRow, payload }): Chunk => {
    const sizeBefore = table.size;
    const groups = table.insert(keys, hashes);
    accumulators.forEach((accumulator, i) => accumulator.merge(groups, table.size, payload[keyCount + i]));
    const firsts = firstRowsOf(groups, sizeBefore, table.size);
    const places = new Float64Array(firsts.length);
    for (let i = 0; i < firsts.length; i++) places[i] = firstRow + rows[firsts[i]];
    const { columns } = takeChunk({ length: groups.length, columns: payload.slice(0, keyCount) }, firsts);
    return { length: firsts.length, columns: [...columns, fixedVector(places)] };
  });
  const { length, columns } =
    parts.length > 0 ? concatChunks(newGroups) : { length: 1, columns: [fixedVector(new Float64Array(1))] };
  const results = accumulators.map((accumulator) => accumulator.result(length));
  return { length, columns: [...columns.slice(0, keyCount), ...results, columns[keyCount]] };
}
