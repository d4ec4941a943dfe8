import { spawnSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import { checkerOf } from "./check.js";
import { type Engine, volley } from "./engines.js";
import type { Job } from "./job.js";

export interface Sample {
  readonly seconds: number;
  /** NaN where it cannot be had. */
  readonly peakBytes: number;
  readonly mainThreadShare: number;
  /** Of what it printed. */
  readonly firstLine: string;
  /** Of an output that is one file. */
  readonly fileBytes: number;
}

/** Each engine's samples, one a round; none if it could not keep to the memory limit. */
export type Samples = ReadonlyMap<Engine, readonly Sample[]>;

/** Runs the engines in turn, in the opposite order every other round. A sample counts only if its output is right. */
export async function measure(
  duckdb: DuckDBConnection,
  job: Job,
  engines: readonly Engine[],
  { runs, memory }: { readonly runs: number; readonly memory?: string },
): Promise<Samples> {
  const check = await checkerOf(duckdb, job);
  const samples = new Map<Engine, Sample[]>();
  const outOfMemory = new Set<Engine>();
  for (let round = 0; round < runs; round++) {
    for (const engine of round % 2 === 0 ? engines : engines.toReversed()) {
      const output = `out-${engine.name.toLowerCase()}.${job.writes ?? "parquet"}`;
      const command = engine.commandOf(job, output, memory);
      if (command === undefined || outOfMemory.has(engine)) continue;
      rmSync(output, { recursive: true, force: true });
      const run = memory === undefined || engine === volley ? timed(command) : unlessOutOfMemory(command);
      if (run === undefined) {
        console.error(`${job.name}: ${engine.name} ran out of memory under ${memory}`);
        outOfMemory.add(engine);
        samples.set(engine, []);
        continue;
      }
      const sample = { ...run, fileBytes: statSync(output).size };
      await check(output, engine === volley);
      rmSync(output, { recursive: true });
      samples.set(engine, [...(samples.get(engine) ?? []), sample]);
      console.error(`${job.name}, run ${round + 1} of ${runs}: ${engine.name} ${sample.seconds.toFixed(2)} s`);
    }
  }
  return samples;
}

function unlessOutOfMemory(command: readonly string[]): Sample | undefined {
  try {
    return timed(command);
  } catch (error) {
    if (/out of memory/i.test(String(error))) return undefined;
    throw error;
  }
}

export function timed([program, ...args]: readonly string[]): Sample {
  const started = performance.now();
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`A run failed (${error ?? signal ?? `exit ${status}`}):\n${stderr}`);
  const [, share, peak] = /(?:(\S+) )?(\d+)\s*$/.exec(stdout) ?? [];
  const [firstLine] = stdout.split("\n");
  return { seconds, peakBytes: 1024 * Number(peak), mainThreadShare: Number(share), firstLine, fileBytes: NaN };
}
