import type { Chunk } from "../../partitions/chunks/vector.js";
import type { Format, ReadContext } from "../../partitions/formats/format.js";
import type { ScanSource } from "../task/files.js";
import type { TaskContext } from "./context.js";

export function readContext({ id, slot }: ScanSource, context: TaskContext): ReadContext {
  return {
    chunkRows: context.settings.chunkRows,
    baton: context.baton(slot),
    threadState: (create) => context.state.keep(id, create),
    warn: context.environment.warn,
  };
}

export function readScan(source: ScanSource, { reader }: Format, context: TaskContext): Iterable<Chunk> {
  return reader.read(source.split, readContext(source, context));
}
