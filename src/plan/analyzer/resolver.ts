import { VolleyError } from "../../../partitions/errors.js";
import { INT, STRING, type DataType } from "../../../partitions/types/data-type.js";
import { sqlString } from "../../../partitions/types/type-names.js";
import { implicitCast } from "../../../workers/functions/coercion.js";
import { display } from "../../../workers/functions/display.js";
import { boolean, paramAt, type Param } from "../../../workers/functions/params.js";
import { literal, type Expression, type Semantics, type VariableExpression } from "../../../workers/task/expression.js";
import type { SortOrder } from "../../../workers/task/merge.js";
import { constantOf } from "../constants.js";
import { columnOf, newId, type Attribute } from "../plan.js";
import { sortSyntax, type CallSyntax, type FrameColumnSyntax, type StarSyntax, type Syntax } from "../syntax.js";
import { checkKeys } from "./key-types.js";
import { definitionFor, isAggregate, resolveCall, resolveCast } from "./resolve-call.js";
import { ambiguousColumn, isQualifiedBy, sameName, type Scope } from "./scope.js";

/** An output column. `source` is there if it is an input column passed on as it is. */
export interface Named {
  readonly expression: Expression;
  readonly name: string;
  readonly source?: Attribute;
}

export function passedOn(source: Attribute, name = source.name): Named {
  return { expression: { ...columnOf(source), label: name }, name, source };
}

/** Turns syntax into typed expressions over the columns of a scope. */
export class Resolver {
  constructor(
    private readonly scope: Scope,
    private readonly semantics: Semantics,
    private readonly variables: readonly VariableExpression[] = [],
  ) {}

  resolve(syntax: Syntax): Expression {
    switch (syntax.kind) {
      case "name":
        return this.name(syntax.parts).expression;
      case "frameColumn":
        return columnOf(this.frameColumn(syntax));
      case "literal":
        return literal(syntax.value, syntax.type);
      case "typedLiteral":
        return this.typedLiteral(syntax.text, syntax.type);
      case "cast":
        return resolveCast(this.resolve(syntax.child), syntax.type, syntax.orNull, this.semantics);
      case "alias":
        return this.resolve(syntax.child);
      case "call":
        return this.call(syntax);
      case "star":
        throw new VolleyError(
          "INVALID_USAGE_OF_STAR_OR_REGEX",
          "A star stands for several columns; one is needed here.",
        );
      case "lambda":
        throw new VolleyError(
          "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
          "A lambda is not allowed here.",
        );
      case "sortOrder":
        throw new VolleyError("UNSUPPORTED_EXPR_FOR_OPERATOR", "ASC and DESC belong in a sort.");
    }
  }

  /** An expression that is evaluated for each row. `place` names its clause in errors. */
  scalar(syntax: Syntax, place: string): Expression {
    const expression = this.resolve(syntax);
    if (!isAggregate(expression)) return expression;
    const code = place === "a filter" ? "INVALID_WHERE_CONDITION" : "UNSUPPORTED_EXPR_FOR_OPERATOR";
    throw new VolleyError(code, `The aggregate in \`${this.display(expression)}\` is not allowed in ${place}.`);
  }

  asCondition(expression: Expression): Expression {
    const type = boolean("condition").accept(expression.type, this.semantics.ansi);
    if (type !== undefined) return implicitCast(expression, type);
    const message = `The condition \`${this.display(expression)}\` is ${sqlString(expression.type)}, not BOOLEAN.`;
    throw new VolleyError("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", message);
  }

  /** The output columns that an item of a select list stands for, named as Spark names them. */
  named(syntax: Syntax): Named[] {
    if (syntax.kind === "star") return this.star(syntax);
    if (syntax.kind === "name") return [this.name(syntax.parts)];
    if (syntax.kind === "frameColumn") return [passedOn(this.frameColumn(syntax))];
    const expression = this.resolve(syntax);
    return [{ expression, name: nameIn(syntax) ?? this.display(expression) }];
  }

  sortKeys(items: readonly Syntax[]): { keys: Expression[]; orders: SortOrder[] } {
    const ordered = items.map((item) => (item.kind === "sortOrder" ? item : sortSyntax(item)));
    const keys = ordered.map(({ child }) => this.resolve(child));
    checkKeys(keys, "sort by");
    return { keys, orders: ordered.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })) };
  }

  display(expression: Expression): string {
    return display(expression, this.semantics.timeZone);
  }

  private name(parts: readonly string[]): Named {
    const variable = this.variables.findLast(({ label }) => sameName(label, parts[0]));
    if (variable !== undefined)
      return this.fields({ ...variable, label: "namedlambdavariable()" }, parts[0], parts.slice(1));
    const found = this.scope.find(parts);
    if (found === undefined) throw this.scope.unresolved(parts);
    const column = passedOn(found.attribute, found.name);
    return found.fields.length === 0 ? column : this.fields(column.expression, found.name, found.fields);
  }

  private fields(root: Expression, rootName: string, fields: readonly string[]): Named {
    const step = (parent: Expression, field: string): Expression =>
      resolveCall("[]", [parent, literal(field, STRING)], this.semantics);
    return { expression: fields.reduce(step, root), name: fields.at(-1) ?? rootName };
  }

  private typedLiteral(text: string, type: DataType): Expression {
    const value = constantOf(resolveCast(literal(text, STRING), type, true, this.semantics), this.semantics);
    if (value !== null && value !== undefined) return literal(value, type);
    throw new VolleyError("INVALID_TYPED_LITERAL", `'${text}' is not a valid ${sqlString(type)}.`);
  }

  private frameColumn(syntax: FrameColumnSyntax): Attribute {
    const [attribute, other] = this.scope.findAll(syntax);
    if (other !== undefined) throw ambiguousColumn(syntax.name);
    if (attribute !== undefined) return attribute;
    const message = `The column \`${syntax.name}\` belongs to another frame, or has been dropped or replaced since.`;
    throw new VolleyError("MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT", message, { column: syntax.name });
  }

  private star({ qualifier, columns: given }: StarSyntax): Named[] {
    if (given !== undefined) return given.flatMap((column) => this.named(column));
    const { layers } = this.scope;
    if (qualifier.length === 0) return layers[0].map((attribute) => passedOn(attribute));
    const ofTable = (layer: readonly Attribute[]): Attribute[] =>
      layer.filter((each) => isQualifiedBy(each, qualifier[0]));
    const columns = qualifier.length === 1 ? layers.map(ofTable).findLast((found) => found.length > 0) : undefined;
    if (columns !== undefined) return columns.map((attribute) => passedOn(attribute));
    const struct = this.scope.find(qualifier) && this.name(qualifier).expression;
    if (struct?.type.kind === "struct") return struct.type.fields.map(({ name }) => this.fields(struct, name, [name]));
    throw new VolleyError("CANNOT_RESOLVE_STAR_EXPAND", `\`${qualifier.join(".")}\` is neither a table nor a struct.`);
  }

  private call(syntax: CallSyntax): Expression {
    const { name, distinct } = syntax;
    const args: Expression[] = [];
    const argumentNames: (string | undefined)[] = [];
    const add = (expression: Expression, argumentName?: string): void => {
      argumentNames[args.push(expression) - 1] = argumentName;
    };
    for (const arg of countsRows(syntax) ? [ONE] : syntax.args) {
      if (arg.kind === "star") for (const column of this.star(arg)) add(column.expression, column.name);
      else if (arg.kind !== "lambda") add(this.resolve(arg), arg.kind === "cast" ? undefined : nameIn(arg));
      else add(this.lambda(arg, paramAt(definitionFor(name, syntax.args.length).params, args.length), args));
    }
    const within = syntax.within && this.sortKeys(syntax.within);
    const filter = syntax.filter && this.asCondition(this.resolve(syntax.filter));
    return resolveCall(name, args, this.semantics, { argumentNames, distinct, within, filter });
  }

  private lambda(
    syntax: Extract<Syntax, { kind: "lambda" }>,
    param: Param | undefined,
    earlier: readonly Expression[],
  ): Expression {
    if (param?.lambda === undefined) return this.resolve(syntax);
    const types = param.lambda(earlier).find((candidate) => candidate.length === syntax.parameters.length);
    if (types === undefined) {
      const message = `The lambda \`${param.name}\` cannot have ${syntax.parameters.length} parameters.`;
      throw new VolleyError("INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH", message);
    }
    const parameters = syntax.parameters.map((label, i) => variableOf(label, types[i]));
    const body = new Resolver(this.scope, this.semantics, [...this.variables, ...parameters]).resolve(syntax.body);
    return { kind: "lambda", parameters, args: [body], type: body.type, nullable: body.nullable };
  }
}

const ONE: Syntax = { kind: "literal", value: 1, type: INT };

function countsRows({ name, distinct, args: [arg, other] }: CallSyntax): boolean {
  return name === "count" && !distinct && other === undefined && arg?.kind === "star" && arg.qualifier.length === 0;
}

function variableOf(label: string, type: DataType): VariableExpression {
  return { kind: "variable", id: newId(), label, type, nullable: true, args: [] };
}

/** A cast keeps the name of the column that it converts. */
function nameIn(syntax: Syntax): string | undefined {
  if (syntax.kind === "alias") return syntax.names[0];
  if (syntax.kind === "cast") return nameIn(syntax.child);
  if (syntax.kind === "name") return syntax.parts.at(-1);
  return syntax.kind === "frameColumn" ? syntax.name : undefined;
}
