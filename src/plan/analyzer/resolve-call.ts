import { didYouMean, VolleyError } from "../../../partitions/errors.js";
import type { DataType } from "../../../partitions/types/data-type.js";
import { sqlString } from "../../../partitions/types/type-names.js";
import { canCast, castGivesNull } from "../../../workers/functions/cast/rules.js";
import { entriesOf, findDefinition, FUNCTIONS } from "../../../workers/functions/catalogue.js";
import { implicitCast } from "../../../workers/functions/coercion.js";
import type { Analysis, Definition } from "../../../workers/functions/definition.js";
import { display } from "../../../workers/functions/display.js";
import { paramAt, type Param } from "../../../workers/functions/params.js";
import { contains, type CallExpression, type Expression, type Semantics } from "../../../workers/task/expression.js";
import { constantOf } from "../constants.js";

export function isAggregate(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "aggregate");
}

/** The catalogue's entry for a call with so many arguments. */
export function definitionFor(name: string, argumentCount: number): Definition {
  const definition = findDefinition(name);
  if (definition === undefined) {
    const names = entriesOf(FUNCTIONS).map(([known]) => known);
    throw new VolleyError("UNRESOLVED_ROUTINE", `There is no function \`${name}\`.${didYouMean(name, names)}`);
  }
  const { params } = definition;
  const least = params.filter((param) => !param.optional).length;
  const most = params.at(-1)?.repeated ? Infinity : params.length;
  if (argumentCount >= least && argumentCount <= most) return definition;
  const wanted = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const message = `\`${name}\` takes ${wanted} argument${wanted === "1" ? "" : "s"}, not ${argumentCount}.`;
  throw new VolleyError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
}

/** Checks and casts the arguments of a call, and gives it its type. */
export function resolveCall(
  name: string,
  given: readonly Expression[],
  semantics: Semantics,
  distinct = false,
): Expression {
  const definition = definitionFor(name, given.length);
  const fallbacks = definition.params.slice(given.length).flatMap((param) => param.fallback ?? []);
  const written: CallExpression = {
    kind: "call",
    name,
    args: [...given, ...fallbacks],
    type: { kind: "void" },
    nullable: true,
  };
  const analysis = analysisOf(written, semantics);
  const accepted = written.args.map((arg, i) => acceptArgument(arg, paramAt(definition.params, i) as Param, analysis));
  if (distinct && !("accumulate" in definition)) {
    throw new VolleyError("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", `\`${name}\` does not take DISTINCT.`);
  }
  if ("rewrite" in definition) {
    const rewritten = definition.rewrite(accepted, analysis);
    return { ...rewritten, label: display({ ...written, type: rewritten.type }, semantics.timeZone) };
  }
  const args = definition.coerce?.(accepted, analysis) ?? accepted;
  const type = typeof definition.returns === "function" ? definition.returns(args, analysis) : definition.returns;
  const nullable =
    typeof definition.nullable === "function" ? definition.nullable(args, analysis) : definition.nullable;
  if (!("accumulate" in definition))
    return { kind: "call", name, args, type, nullable: nullable ?? args.some((arg) => arg.nullable) };
  if (args.some(isAggregate)) {
    throw new VolleyError("NESTED_AGGREGATE_FUNCTION", `An aggregate cannot be an argument of another, \`${name}\`.`);
  }
  if (distinct) throw new VolleyError("UNSUPPORTED_FEATURE", "DISTINCT in an aggregate is not supported.");
  return { kind: "aggregate", name, args, distinct, type, nullable: nullable ?? true };
}

export function resolveCast(child: Expression, type: DataType, orNull: boolean, semantics: Semantics): Expression {
  const nullable = orNull || child.nullable || castGivesNull(child.type, type);
  const cast: CallExpression = { kind: "call", name: orNull ? "try_cast" : "cast", args: [child], type, nullable };
  if (canCast(child.type, type, orNull || semantics.ansi)) return cast;
  const reason = `${sqlString(child.type)} cannot be cast to ${sqlString(type)}`;
  throw analysisOf(cast, semantics).mismatch("CAST_WITHOUT_SUGGESTION", reason);
}

function analysisOf(call: CallExpression, semantics: Semantics): Analysis {
  const { ansi, timeZone } = semantics;
  return {
    ansi,
    timeZone,
    call: (name, ...args) => resolveCall(name, args, semantics),
    constant: (expression) => constantOf(expression, semantics),
    mismatch: (subclass, reason) =>
      new VolleyError(`DATATYPE_MISMATCH.${subclass}`, `Cannot resolve \`${display(call, timeZone)}\`: ${reason}.`),
  };
}

function acceptArgument(arg: Expression, param: Param, analysis: Analysis): Expression {
  const type = param.accept(arg.type, analysis.ansi);
  if (type === undefined) {
    throw analysis.mismatch(
      "UNEXPECTED_INPUT_TYPE",
      `its \`${param.name}\` must be ${param.expected}, not ${sqlString(arg.type)}`,
    );
  }
  return arg.kind === "lambda" ? { ...arg, type, args: [implicitCast(arg.args[0], type)] } : implicitCast(arg, type);
}
