import type { Summary } from "../tally.js";
import { counted, describeBytes, describeDuration } from "./quantities.js";

export function describeSummary(summary: Summary): string {
  const { rowsIn, rowsOut, duplicatesDropped, valuesNulled, bytesSpilled, time } = summary;
  const parts = [
    rowsIn !== null && `${counted(rowsIn, "row")} in`,
    rowsOut !== null && `${counted(rowsOut, "row")} out`,
    duplicatesDropped !== null && `${counted(duplicatesDropped, "duplicate")} dropped`,
    valuesNulled !== null && `${counted(valuesNulled, "value")} nulled`,
    bytesSpilled !== null && `${describeBytes(bytesSpilled)} spilled`,
    describeDuration(time),
  ];
  return parts.filter(Boolean).join(", ");
}
