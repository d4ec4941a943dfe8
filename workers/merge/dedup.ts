import type { BucketRange } from "../task/merge.js";
import { openBuckets, tableFor } from "./buckets.js";

/** Marks every row of these buckets whose key an earlier row has, and counts them. Only keys move; rows stay put. */
export function markDuplicates(ranges: readonly BucketRange[], dropped: Uint8Array): number {
  const parts = ranges.map(openBuckets);
  const table = tableFor(parts);
  let duplicates = 0;
  for (const { keys, hashes, rows, firstRow } of parts) {
    let nextId = table.size;
    const ids = table.insert(keys, hashes);
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] === nextId) {
        nextId++;
      } else {
        dropped[firstRow + rows[i]] = 1;
        duplicates++;
      }
    }
  }
  return duplicates;
}
