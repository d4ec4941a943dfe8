import { DOUBLE, isFloating, isIntegral } from "../../../partitions/types/data-type.js";
import { negateWide, type Wide } from "../../../partitions/values/wide.js";
import type { Expression } from "../../task/expression.js";
import { implicitCast } from "../coercion.js";
import { family, type Analysis, type Shape } from "../definition.js";
import { any, interval, numeric, oneOf } from "../params.js";
import { arithmeticKernel, integerResult } from "./arithmetic-kernels.js";
import { arithmeticType, coerceNumbers, type ArithmeticOperator } from "./arithmetic-types.js";

/** Only decimals divide as they are; all other numbers divide as doubles. */
function coerceDivision(args: readonly Expression[], analysis: Analysis): Expression[] {
  const operands = coerceNumbers(args, analysis);
  if (operands[0].type.kind === "decimal") return operands;
  return operands.map((operand, i) => implicitCast(args[i].type.kind === "string" ? operand : args[i], DOUBLE));
}

function binary(operator: ArithmeticOperator): Shape {
  const divides = operator === "/" || operator === "%";
  return {
    params: [any("left"), any("right")],
    coerce: operator === "/" ? coerceDivision : coerceNumbers,
    returns: (args) => arithmeticType(operator, args),
    nullable: (args, { ansi }) => divides || args.some((arg) => arg.nullable || (!ansi && arg.type.kind === "decimal")),
    display: ([left, right]) => `(${left} ${operator} ${right})`,
    prepare: (site) => arithmeticKernel(operator, site),
  };
}

export const arithmetic = family({
  "+": { doc: "The sum.", example: ["1 + 2", "3"], ...binary("+") },
  "-": { doc: "The difference.", example: ["1.5 - 2", "-0.5"], ...binary("-") },
  "*": { doc: "The product.", example: ["'2' * 3", "6.0"], ...binary("*") },
  "/": { doc: "The quotient, as a double or a decimal.", example: ["7 / 2", "3.5"], ...binary("/") },
  "%": { doc: "The remainder, with the sign of the dividend.", example: ["-7 % 2", "-1"], ...binary("%") },
  "unary -": {
    doc: "The negation.",
    example: ["-(1 + 2)", "-3"],
    params: [oneOf(numeric, interval)("value")],
    returns: ([value]) => value.type,
    display: ([value]) => `(- ${value})`,
    prepare: (site) => {
      if (isFloating(site.type)) return (value: number) => -value;
      if (!isIntegral(site.type)) return negateWide;
      const fit = integerResult(site);
      return (value: Wide) => fit(negateWide(value));
    },
  },
  "unary +": {
    doc: "The value itself, as a number.",
    example: ["+(1 + 2)", "3"],
    params: [oneOf(numeric, interval)("value")],
    returns: ([value]) => value.type,
    display: ([value]) => `(+ ${value})`,
    run: (value: Wide) => value,
  },
});
