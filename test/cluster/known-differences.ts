import type { Question } from "../support/spark-answers.js";

/** The recorded cases that a cluster answers otherwise. docs/cluster.md gives each reason. */
const KNOWN = [
  // Java's other character sets are allowed, for the sake of CSV files.
  "SELECT encode('a', 'latin1')",
];

export function isKnownDifference({ sql }: Question) {
  return KNOWN.includes(sql);
}
