import { VolleyError } from "../../partitions/errors.js";
import { isNumeric } from "../../partitions/types/data-type.js";
import type { Semantics } from "../../workers/task/expression.js";
import { groupBy } from "../plan/analyzer/aggregates.js";
import { attributeNamed } from "../plan/analyzer/scope.js";
import type { Plan } from "../plan/plan.js";
import { callSyntax, type Syntax } from "../plan/syntax.js";
import { Column, columnsSyntax, columnSyntax, flatten, type Several } from "./column.js";

/** Rows in groups, which an aggregate turns into one row each. `Frame` is `DataFrame`. */
export class GroupedData<Frame> {
  /** @internal */
  constructor(
    private readonly plan: Plan,
    private readonly keys: readonly Syntax[],
    private readonly semantics: Semantics,
    private readonly frameOf: (plan: Plan) => Frame,
  ) {
    // A wrong key throws on the line that has it.
    groupBy(plan, keys, [], semantics);
  }

  /** The keys, then the aggregates: columns, or an object from column names to function names. */
  agg(...aggregates: Several<Column> | [Readonly<Record<string, string>>]): Frame {
    const [first] = aggregates;
    if (first === undefined) throw new VolleyError("CANNOT_BE_EMPTY", "agg() needs at least one aggregate.");
    if (first instanceof Column || Array.isArray(first))
      return this.aggregate(columnsSyntax(aggregates as Several<Column>));
    return this.aggregate(
      Object.entries(first).map(([name, fn]) => callSyntax(String(fn).toLowerCase(), columnSyntax(name))),
    );
  }

  /** The rows in each group, as the column `count`. */
  count(): Frame {
    return this.aggregate([{ kind: "alias", child: callSyntax("count", columnSyntax("*")), names: ["count"] }]);
  }

  /** The sum of each named column, or of every numeric one. */
  sum(...names: Several<string>): Frame {
    return this.overNumbers("sum", flatten(names));
  }

  private overNumbers(fn: string, names: readonly string[]): Frame {
    const { output } = this.plan;
    const columns =
      names.length > 0
        ? names.map((name) => attributeNamed(output, name))
        : output.filter(({ type }) => isNumeric(type));
    const other = columns.find(({ type }) => !isNumeric(type));
    if (other !== undefined)
      throw new VolleyError("NOT_NUMERIC_COLUMN", `${fn}() takes numeric columns, and \`${other.name}\` is not one.`, {
        column: other.name,
      });
    return this.aggregate(
      columns.map(({ id, name }) => callSyntax(fn, { kind: "frameColumn", frame: this.plan, id, name })),
    );
  }

  private aggregate(items: readonly Syntax[]): Frame {
    return this.frameOf(groupBy(this.plan, this.keys, items, this.semantics));
  }
}
