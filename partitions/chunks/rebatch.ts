import { concatChunks } from "./concat.js";
import { type Chunk, chunkBytes } from "./vector.js";

const MAX_BATCH_BYTES = 64 * 2 ** 20;

/** Joins neighbouring chunks while they stay within `rows`, since each stored chunk has a fixed cost. */
export function* rebatch(chunks: Iterable<Chunk>, rows: number): Generator<Chunk> {
  let batch: Chunk[] = [];
  let batchRows = 0;
  let batchBytes = 0;
  for (const chunk of chunks) {
    const bytes = chunkBytes(chunk);
    if (batch.length > 0 && (batchRows + chunk.length > rows || batchBytes + bytes > MAX_BATCH_BYTES)) {
      yield concatChunks(batch);
      [batch, batchRows, batchBytes] = [[], 0, 0];
    }
    batch.push(chunk);
    batchRows += chunk.length;
    batchBytes += bytes;
  }
  if (batch.length > 0) yield concatChunks(batch);
}
