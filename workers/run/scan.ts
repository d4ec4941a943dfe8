import { newLineage } from "../../partitions/chunks/lineage.js";
import { vectorFromValues } from "../../partitions/chunks/from-values.js";
import { take } from "../../partitions/chunks/take.js";
import { dictionaryVector, type Chunk, type Vector } from "../../partitions/chunks/vector.js";
import { checkUnchanged } from "../../partitions/formats/file-stamp.js";
import type { Format, ReadContext } from "../../partitions/formats/format.js";
import type { ConstantColumn, ScanSource } from "../task/files.js";
import type { TaskContext } from "./context.js";
import { recycleVectors } from "../../partitions/kernels/task-memory.js";

export function readContext({ id, slot }: ScanSource, context: TaskContext): ReadContext {
  return {
    chunkRows: context.settings.chunkRows,
    baton: context.baton(slot),
    threadState: (create) => context.state.keep(id, create),
    warn: context.environment.warn,
    recycle: context.keepsNoVectors ? recycleVectors : undefined,
  };
}

export function* readScan(source: ScanSource, { reader }: Format, context: TaskContext): Generator<Chunk> {
  const checkFile = (): void => source.file && checkUnchanged(source.file);
  const constants = (source.constants ?? []).map((constant) => ({ ...constant, repeat: repeater(constant) }));
  try {
    for (const chunk of reader.read(source.split, readContext(source, context))) {
      checkFile();
      const columns = [...chunk.columns];
      for (const { position, repeat } of constants) columns.splice(position, 0, repeat(chunk.length));
      yield { length: chunk.length, columns };
    }
  } catch (error) {
    // A change explains whatever the format has stumbled over.
    checkFile();
    throw error;
  }
  checkFile();
}

function repeater({ type, value }: ConstantColumn): (rows: number) => Vector {
  const single = vectorFromValues(type, [value]);
  if (single.layout !== "bytes" || value === null) return (rows) => take(single, new Int32Array(rows));
  const lineage = newLineage();
  return (rows) => dictionaryVector(new Int32Array(rows), single, lineage);
}
