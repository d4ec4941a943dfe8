import { VolleyError } from "../../partitions/errors.js";
import { UTC } from "../../partitions/values/time-zone.js";
import type { Syntax } from "../plan/syntax.js";
import { fromJs, Misfit } from "../../partitions/js/from-js.js";
import { inferType } from "../../partitions/js/infer.js";

/** A JavaScript value that can stand in an expression. */
export type Literal =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly Literal[]
  | ReadonlyMap<Literal, Literal>
  | { readonly [field: string]: Literal };

export function literalSyntax(value: unknown): Syntax {
  try {
    if (value === undefined) throw new Misfit(value, "a value; write null for a null");
    const type = inferType(value);
    return { kind: "literal", value: fromJs(type, true, UTC)(value), type };
  } catch (error) {
    throw error instanceof Misfit
      ? new VolleyError("UNSUPPORTED_FEATURE.LITERAL_TYPE", `In a literal: ${error.message}.`)
      : error;
  }
}
