import type { Warning } from "../../../partitions/warnings.js";
import { counted, describeDuration } from "./quantities.js";

/** What is known of a finished job. */
export interface Totals {
  readonly rowsRead?: number;
  readonly rows?: number;
  readonly duplicatesDropped?: number;
}

/** How functions and readers word a warning about values that they could not keep. */
const NULLED = /\b(gave|became) null\b/;

export function describeTotals(
  { rowsRead, rows, duplicatesDropped }: Totals,
  warnings: readonly Warning[],
  milliseconds: number,
): string {
  const nulled = warnings.reduce((total, { message, count }) => total + (NULLED.test(message) ? count : 0), 0);
  const parts = [
    rowsRead !== undefined && `${counted(rowsRead, "row")} in`,
    rows !== undefined && `${counted(rows, "row")} out`,
    duplicatesDropped !== undefined && `${counted(duplicatesDropped, "duplicate")} dropped`,
    `${counted(nulled, "value")} nulled`,
    describeDuration(milliseconds),
  ];
  return parts.filter(Boolean).join(", ");
}
