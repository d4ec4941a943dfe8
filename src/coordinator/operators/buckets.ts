import { BUCKET_BITS, type Bucketed, type BucketRange } from "../../../workers/task/merge.js";

export function totalRows(parts: readonly { readonly chunk: { readonly length: number } }[]): number {
  return parts.reduce((total, { chunk }) => total + chunk.length, 0);
}

/** Deals the buckets evenly to a power of two of tasks: each gets its buckets' rows from every chunk, in order. */
export function dealBuckets(parts: readonly Bucketed[], taskRows: number): BucketRange[][] {
  const bits = Math.min(BUCKET_BITS, Math.max(0, Math.ceil(Math.log2(totalRows(parts) / taskRows))));
  const perTask = 2 ** (BUCKET_BITS - bits);
  const tasks = Array.from({ length: 2 ** bits }, (): BucketRange[] => []);
  let firstRow = 0;
  for (const { chunk, bounds } of parts) {
    tasks.forEach((ranges, task) => {
      const [start, end] = [bounds[task * perTask], bounds[(task + 1) * perTask]];
      if (end > start) ranges.push({ chunk, start, end, firstRow });
    });
    firstRow += chunk.length;
  }
  return tasks;
}
