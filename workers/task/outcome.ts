import { type ErrorPlace, VolleyError } from "../../partitions/errors.js";
import type { TaskResult } from "./task.js";

/** Cloning an error keeps neither its class nor its fields, so a user's fault crosses threads as data. */
export type Outcome =
  | { readonly result: TaskResult }
  /** A cancellation, or a bug. */
  | { readonly thrown: unknown }
  | { readonly fault: { readonly code: string; readonly message: string; readonly place: ErrorPlace } };

const PLACE_FIELDS = ["file", "line", "column", "position"] as const;

export function faultOutcome(error: VolleyError): Outcome {
  const place = Object.fromEntries(
    PLACE_FIELDS.filter((field) => field in error).map((field) => [field, error[field]]),
  );
  return { fault: { code: error.code, message: error.message, place } };
}

export function resultOf(outcome: Outcome): TaskResult {
  if ("result" in outcome) return outcome.result;
  if ("thrown" in outcome) throw outcome.thrown;
  throw new VolleyError(outcome.fault.code, outcome.fault.message, outcome.fault.place);
}
