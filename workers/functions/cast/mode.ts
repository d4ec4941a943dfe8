import type { TimeZone } from "../../../partitions/values/time-zone.js";
import type { CallSite } from "../definition.js";

export interface CastMode {
  /** ANSI rules: nothing wraps round or is cut short. */
  readonly strict: boolean;
  readonly zone: TimeZone;
  readonly lose: CallSite["lose"];
}
