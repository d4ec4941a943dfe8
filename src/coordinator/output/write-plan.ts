import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FormatName, FormatWriter, RawOptions } from "../../../partitions/formats/format.js";
import { formatOfPath, loadFormat } from "../../../partitions/formats/registry.js";
import type { WriteResult, WriteSink } from "../../../workers/task/files.js";
import type { Plan } from "../../plan/plan.js";
import { prepareLastStage } from "../execute.js";
import type { Job } from "../job.js";
import { runPipeline, slotsByPartition, slotsInOrder, type Pipeline } from "../pipeline.js";
import { Destination, type SaveMode } from "./destination.js";

export interface WriteOrder {
  readonly path: string;
  readonly format: FormatName;
  readonly mode: SaveMode;
  /** Column names, as the user gave them. */
  readonly partitionBy: readonly string[];
  readonly options: RawOptions;
}

export interface Written {
  readonly rows: number;
  readonly bytes: number;
  readonly files: string[];
}

interface OutputFile {
  /** Within the folder; empty for a single file. */
  readonly name: string;
  readonly pieces: WriteResult[];
}

/** Writes one file, or a folder with a file for each partition that has rows. Tasks write their own bytes. */
export async function writePlan(job: Job, plan: Plan, { path, format, mode, options }: WriteOrder): Promise<Written> {
  const { writer } = await loadFormat(format);
  const fields = plan.output.map(({ name, type, nullable, metadata }) => ({ name, type, nullable, metadata }));
  const settings = writer.prepare({ fields, options, timeZone: job.settings.timeZone });
  const destination = new Destination(path, formatOfPath(path) !== format, mode);
  if (!destination.isWanted()) return { rows: 0, bytes: 0, files: [] };
  try {
    destination.begin();
    const written = await writeFiles(job, await prepareLastStage(job, plan), destination, { format, writer, settings });
    job.throwIfAborted();
    destination.commit();
    return written;
  } finally {
    destination.cleanUp();
  }
}

interface Encoding {
  readonly format: FormatName;
  readonly writer: FormatWriter;
  readonly settings: unknown;
}

async function writeFiles(
  job: Job,
  pipeline: Pipeline,
  destination: Destination,
  { format, writer, settings }: Encoding,
): Promise<Written> {
  const header = writer.header(settings);
  const nameOf = (partition: number): string =>
    destination.isFolder
      ? `part-${String(partition).padStart(5, "0")}-${destination.jobId}-c000${writer.extension(settings)}`
      : "";
  const stagedPath = (name: string): string => join(destination.staging, name);
  const names = pipeline.map(({ partition }) => nameOf(partition));
  const files = new Map([nameOf(0), ...names].map((name): [string, OutputFile] => [name, { name, pieces: [] }]));
  for (const name of files.keys()) destination.attempt(() => writeFileSync(stagedPath(name), header, { flag: "wx" }));

  const slots = destination.isFolder ? slotsByPartition(pipeline) : slotsInOrder(pipeline.length);
  const sinkOf = (i: number): WriteSink => ({
    kind: "write",
    format,
    settings,
    path: stagedPath(names[i]),
    destination: destination.name,
    headerBytes: header.length,
    slot: slots[i],
  });
  (await runPipeline(job, "write", pipeline, sinkOf)).forEach((piece, i) => files.get(names[i])?.pieces.push(piece));

  const rowsOf = ({ pieces }: OutputFile): number => pieces.reduce((total, piece) => total + piece.rows, 0);
  const rows = [...files.values()].reduce((total, file) => total + rowsOf(file), 0);
  const written = { rows, bytes: 0, files: [] as string[] };
  for (const file of files.values()) {
    // With no rows at all, one file stays to carry the schema.
    if (rows > 0 ? rowsOf(file) === 0 : written.files.length > 0) {
      rmSync(stagedPath(file.name));
      continue;
    }
    let end = header.length;
    const footer = writer.footer(
      settings,
      file.pieces.map(({ bytes, summary }) => ({ offset: (end += bytes) - bytes, summary })),
    );
    destination.attempt(() => appendFileSync(stagedPath(file.name), footer));
    written.bytes += end + footer.length;
    written.files.push(join(destination.name, file.name));
  }
  return written;
}
