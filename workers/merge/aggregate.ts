import { concat, concatChunks } from "../../partitions/chunks/concat.js";
import { selectColumns } from "../../partitions/chunks/slice.js";
import { takeChunk } from "../../partitions/chunks/take.js";
import { fixedVector, type Chunk, type Vector } from "../../partitions/chunks/vector.js";
import type { Evaluator } from "../codegen/evaluator.js";
import type { Environment } from "../functions/call-site.js";
import type { KeyColumn, Keys } from "../task/merge.js";
import type { AggregateSink, GroupsSource } from "../task/task.js";
import { createAccumulator } from "./accumulators.js";
import { openBuckets, placesOf, tableFor } from "./buckets.js";
import { encodeKeysIn } from "./encode-keys.js";
import { ByteTable, firstRowsOf } from "../../partitions/chunks/byte-table.js";
import { withScratch } from "../../partitions/kernels/scratch.js";
import { taskScratch } from "../../partitions/kernels/task-memory.js";
import type { Accumulator } from "../functions/definition.js";
import type { AggregateExpression } from "../task/expression.js";
import { DenseIds } from "./dense-ids.js";
import { copyChunk } from "../../partitions/chunks/packing.js";

/** Groups with their encoded keys: the key columns, then the states. */
interface PartialGroups {
  readonly keys: Keys;
  readonly columns: readonly Vector[];
}

/** One task's groups, handed on whenever there are more than `maxGroups`. `evaluators` give each aggregate's arguments. */
export function* aggregatePartially(
  chunks: Iterable<Chunk>,
  sink: AggregateSink,
  evaluators: readonly (readonly Evaluator[])[],
  maxGroups: number,
  environment: Environment,
): Generator<PartialGroups> {
  const keys = sink.keys.map(({ type }, column) => ({ type, column }));
  let groups: Groups | undefined;
  for (const chunk of chunks) {
    groups ??= new Groups(new ByteTable(taskScratch), sink.aggregates, environment);
    const ids = groups.idsOf(
      selectColumns(
        chunk,
        sink.keys.map((key) => key.column),
      ),
      keys,
    );
    for (const [i, accumulator] of groups.accumulators.entries()) {
      accumulator.update(
        ids,
        groups.table.size,
        evaluators[i].map((evaluator) => evaluator.evaluate(chunk)),
      );
    }
    if (groups.table.size <= maxGroups) continue;
    yield groups.partial();
    groups.table.free();
    groups = undefined;
  }
  if (groups !== undefined) yield groups.partial();
}

/** Without keys there is one group, even if there was no row. */
export function finishGroups({ buckets, keyCount, aggregates }: GroupsSource, environment: Environment): Chunk {
  const groups = new Groups(tableFor(buckets), aggregates, environment);
  const places: Vector[] = [];
  for (const part of openBuckets(buckets)) {
    const keyColumns = { length: part.rows.length, columns: part.payload.slice(0, keyCount) };
    const { ids, firstRows } = groups.add(part.keys, keyColumns, part.hashes);
    groups.accumulators.forEach((accumulator, i) =>
      accumulator.merge(ids, groups.table.size, part.payload[keyCount + i]),
    );
    places.push(placesOf(part, firstRows));
  }
  if (places.length === 0 && keyCount > 0) return { length: 0, columns: [] };
  const length = Math.max(1, groups.table.size);
  const results = groups.accumulators.map((accumulator) => accumulator.result(length));
  if (places.length === 0) return { length, columns: [...results, fixedVector(new Float64Array(1))] };
  return { length, columns: [...groups.keyColumns(), ...results, concat(places)] };
}

class Groups {
  readonly accumulators: readonly Accumulator[];
  private readonly dense = new DenseIds();
  private readonly firsts: Chunk[] = [];

  constructor(
    readonly table: ByteTable,
    aggregates: readonly AggregateExpression[],
    environment: Environment,
  ) {
    this.accumulators = aggregates.map((call) => createAccumulator(call, environment));
  }

  /** Gives each row's group, from the columns of its key. */
  idsOf(keyColumns: Chunk, keys: readonly KeyColumn[]): Int32Array {
    const byHash = (rows: Chunk): Int32Array =>
      withScratch((scratch) => this.add(encodeKeysIn(scratch, rows, keys), rows).ids);
    return this.dense.find(keyColumns, byHash) ?? byHash(keyColumns);
  }

  /** Gives each row's group, and the rows that begin one. */
  add(keys: Keys, keyColumns: Chunk, hashes?: Int32Array): { ids: Int32Array; firstRows: Int32Array } {
    const sizeBefore = this.table.size;
    const ids = this.table.insert(keys, hashes);
    const firstRows = firstRowsOf(ids, sizeBefore, this.table.size);
    const firsts = takeChunk(keyColumns, firstRows);
    // Those of a scan may outlive its vectors.
    this.firsts.push(hashes === undefined ? copyChunk(firsts) : firsts);
    return { ids, firstRows };
  }

  keyColumns(): readonly Vector[] {
    return concatChunks(this.firsts).columns;
  }

  partial(): PartialGroups {
    const { table, accumulators } = this;
    return {
      keys: table.values,
      columns: [...this.keyColumns(), ...accumulators.map((accumulator) => accumulator.state(table.size))],
    };
  }
}
