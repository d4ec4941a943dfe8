import { VolleyError } from "../../partitions/errors.js";

/** The error for something that only this machine can do. */
export function notOnCluster(what: string, advice: string): VolleyError {
  return new VolleyError("UNSUPPORTED_FEATURE.ON_CLUSTER", `${what} on a Spark cluster. ${advice}`);
}
