import { threadId } from "node:worker_threads";

let lineages = 0;

/** A name that no other dictionary of this process has. */
export function newLineage(): string {
  return `${threadId}.${lineages++}`;
}
