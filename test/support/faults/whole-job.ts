import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type DataFrame, F, Session, type SessionOptions, udf } from "../../../src/index.js";

/** Where a UDF can be put. */
export const PLACES = ["scan", "after ids", "after dedup", "join's right side", "after join", "after sort"];
/** As `onProgress` names them. The first holds the scan, and all but the last two spill. */
export const STAGES = [
  "join: hash keys",
  "dedup: hash keys",
  "dedup: find repeats",
  "join: fill buckets",
  "sort",
  "write",
];

export interface Strike {
  module: string;
  export: string;
  place: string;
}

export function pathsIn(folder: string) {
  const [input, tempDir, outputs, marker] = ["in.csv", "temp", "out", "marker"].map((name) => join(folder, name));
  return { input, tempDir, outputs, marker, output: join(outputs, "result.csv") };
}

/** The input, with 900 distinct keys, and an old result at the destination. */
export function prepare(folder: string) {
  const paths = pathsIn(folder);
  for (const path of [paths.tempDir, paths.outputs]) mkdirSync(path);
  writeFileSync(paths.input, Array.from({ length: 2000 }, (_, i) => `${(i * 37) % 900},"a\nb"\n`).join(""));
  writeFileSync(paths.output, "old");
  return paths;
}

export function spillingSession(folder: string, options: SessionOptions = {}) {
  const tuning = { chunkRows: 50, taskRows: 60, splitBytes: 1500, leastTaskBytes: 3000 };
  const { tempDir } = pathsIn(folder);
  return Session.create({ workers: 2, memory: 1, tempDir, [Symbol.for("volley.tuning")]: tuning, ...options });
}

/** Runs a job with every kind of stage, and gives what it wrote. */
export async function runWholeJob(
  session: Session,
  folder: string,
  { strike, signal }: { strike?: Strike; signal?: AbortSignal } = {},
) {
  const { input, output, marker } = pathsIn(folder);
  const at = (place: string) => (frame: DataFrame) =>
    place === strike?.place ? frame.withColumn("k", udf(strike, "int", { context: { at: 500, marker } })("k")) : frame;
  const right = session.range(0, 900, 2).selectExpr("int(id) AS k", "id AS v").transform(at("join's right side"));
  const frame = (await session.read.csv(input, { schema: "k int, s string" }))
    .transform(at("scan"))
    .withColumn("id", F.monotonicallyIncreasingId())
    .transform(at("after ids"))
    .dropDuplicates("k")
    .transform(at("after dedup"))
    .join(right, "k", "full")
    .transform(at("after join"))
    .sort(F.desc("v"))
    .transform(at("after sort"));
  await frame.write.csv(output, { mode: "overwrite", signal });
  return readFileSync(output, "utf8");
}
