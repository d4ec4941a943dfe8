import { STRING } from "../../../partitions/types/data-type.js";
import { readPattern } from "../../../partitions/values/patterns/pattern.js";
import { remembered } from "../../../partitions/values/remembered.js";
import { literal, type Expression } from "../../task/expression.js";
import type { Typed } from "../definition.js";
import { string, verbatim, type Param } from "../params.js";

export const pattern: Param = verbatim(string("format"));

export const DEFAULT_PATTERN = literal("yyyy-MM-dd HH:mm:ss", STRING);

/** Refuses a bad constant pattern, the second argument, before any row is read. */
export function checkPattern(use: "parse" | "format"): NonNullable<Typed["coerce"]> {
  return (args, analysis) => {
    const isUsed = args.length > 1 && (use === "format" || args[0].type.kind === "string");
    const text = isUsed ? analysis.constant(args[1]) : undefined;
    if (typeof text === "string") readPattern(text, use);
    return args;
  };
}

/** What `compile` makes of a string argument: once for a literal, and otherwise once for each text. */
export function compiledFor<T>(arg: Expression, compile: (text: string) => T): (text: string) => T {
  if (arg.kind !== "literal" || typeof arg.value !== "string") return remembered(compile) as (text: string) => T;
  const compiled = compile(arg.value);
  return () => compiled;
}
