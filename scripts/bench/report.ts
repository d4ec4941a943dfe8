import { availableParallelism, cpus, totalmem, type } from "node:os";
import { duckdb, type Engine, volley } from "./engines.js";
import type { Sample, Samples } from "./measure.js";

/** Speed that is bought with larger files than this, against DuckDB's, does not count. */
const LARGEST_FILE_RATIO = 1.25;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Volley's figure over the peer's, round by round: only neighbouring runs share the machine's mood. */
function ratio(samples: Samples, peer: Engine, figure: "seconds" | "fileBytes"): number {
  const [ours = [], theirs = []] = [samples.get(volley), samples.get(peer)];
  return median(theirs.map((sample, round) => ours[round][figure] / sample[figure]));
}

function ratioText(value: number): string {
  return Number.isNaN(value) ? "" : value.toFixed(2);
}

export function hasOversizedFile(samples: Samples): boolean {
  return ratio(samples, duckdb, "fileBytes") > LARGEST_FILE_RATIO;
}

export function costOf(samples: readonly Sample[] | undefined): string {
  if (samples === undefined) return "";
  if (samples.length === 0) return "out of memory";
  const time = `${median(samples.map(({ seconds }) => seconds)).toFixed(2)} s`;
  const megabytes = Math.round(median(samples.map(({ peakBytes }) => peakBytes)) / 2 ** 20);
  return Number.isNaN(megabytes) ? time : `${time}, ${megabytes.toLocaleString("en-US")} MB`;
}

export function markdownReport(results: ReadonlyMap<string, Samples>, engines: readonly Engine[]): string {
  const peers = engines.filter((engine) => engine !== volley);
  const header = [
    "Job",
    ...engines.map(({ name, version }) => `${name} ${version}`),
    ...peers.map(({ name }) => `Time ÷ ${name}`),
    "File size ÷ DuckDB",
  ];
  const body = [...results].map(([job, samples]) => [
    job,
    ...engines.map((engine) => costOf(samples.get(engine))),
    ...peers.map((peer) => ratioText(ratio(samples, peer, "seconds"))),
    ratioText(ratio(samples, duckdb, "fileBytes")) + (hasOversizedFile(samples) ? ` (over ${LARGEST_FILE_RATIO})` : ""),
  ]);
  return markdownTable(header, body);
}

export function markdownTable(header: readonly string[], body: readonly (readonly string[])[]): string {
  const widths = header.map((name, i) => Math.max(name.length, ...body.map((cells) => cells[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

export function conditions({ rows, runs }: { readonly rows: number; readonly runs: number }): string {
  return (
    `Wall time and peak memory of whole processes on ${rows.toLocaleString("en-US")} rows; medians of ${runs}.\n` +
    `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? process.arch}, ` +
    `${Math.round(totalmem() / 2 ** 30)} GB, ${type()} ${process.arch}, Node ${process.versions.node}.`
  );
}
