import type { Table } from "apache-arrow";
import type { Warning } from "../../partitions/warnings.js";
import type { Plan } from "../plan/plan.js";

/** @internal */
export function arrowPlan(table: Table, warn: (warning: Warning) => void): Plan {
  throw new Error(`${table} ${warn}`);
}
