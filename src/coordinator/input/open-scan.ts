import type { FormatName, RawOptions } from "../../../partitions/formats/format.js";
import { loadFormat } from "../../../partitions/formats/registry.js";
import type { Field } from "../../../partitions/types/data-type.js";
import type { Work } from "../../../workers/task/task.js";
import { newAttribute, type ScanPlan } from "../../plan/plan.js";
import type { Engine } from "../engine.js";
import { newWorkId } from "../job.js";
import { slotsInOrder } from "../pipeline.js";
import { listFiles } from "./list-files.js";
import { spool } from "./spool.js";

export interface ScanRequest {
  readonly format: FormatName;
  readonly paths: readonly string[];
  readonly options: RawOptions;
  readonly schema?: readonly Field[];
  readonly signal?: AbortSignal;
}

/** Reads as much of the files as their schema and their partitions need. */
export function openScan(engine: Engine, { format, paths, options, schema, signal }: ScanRequest): Promise<ScanPlan> {
  return engine.run(signal, async (job) => {
    const {
      timeZone,
      maxPartitionBytes,
      tuning: { splitBytes },
    } = engine.settings;
    const files = paths[0] === "-" ? [await spool(process.stdin, "standard input", engine.temporaryPath())] : listFiles(paths);
    const bytes = files.reduce((total, { size }) => total + size, 0);
    const survey = (splits: readonly unknown[]): Promise<unknown[]> => {
      const [id, slots] = [newWorkId(), slotsInOrder(splits.length)];
      const work = splits.map((split, i): Work => ({
        kind: "survey",
        source: { kind: "scan", id, format, split, slot: slots[i] },
      }));
      return job.runAll({ name: "infer types", work, bytes });
    };
    const { reader } = await loadFormat(format);
    const { fields, source } = await reader.open({
      files,
      options,
      schema,
      timeZone,
      splitBytes,
      survey,
      temporaryPath: () => engine.temporaryPath(),
      warn: (warning) => job.warnings.add(warning),
    });
    const columns = fields.map(newAttribute);
    const partitions = reader.split(source, { columns: [], filters: [], maxPartitionBytes, splitBytes }).length;
    const description = paths.length === 1 ? paths[0] : `${paths[0]} and ${paths.length - 1} more`;
    return {
      kind: "scan",
      inputs: [],
      expressions: [],
      output: columns,
      columns,
      format,
      source,
      filters: [],
      partitions,
      bytes,
      description,
    };
  });
}
