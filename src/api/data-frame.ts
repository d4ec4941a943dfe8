import type { Table } from "apache-arrow";
import { VolleyError } from "../../partitions/errors.js";
import { simpleString, treeString } from "../../partitions/types/type-names.js";
import type { Semantics } from "../../workers/task/expression.js";
import type { Engine } from "../coordinator/engine.js";
import { countRows } from "../coordinator/execute.js";
import { joinOn, joinTypeOf, joinUsing } from "../plan/analyzer/joins.js";
import { alias, drop, rename, select, withColumns } from "../plan/analyzer/projections.js";
import { coalesce, dropDuplicates, filter, limit, repartition, sort } from "../plan/analyzer/rows.js";
import { microsNow } from "../plan/constants.js";
import { explainPlan } from "../plan/explain.js";
import { optimize } from "../plan/optimizer/optimize.js";
import { partitionCount } from "../plan/partition-count.js";
import type { Plan } from "../plan/plan.js";
import { parseExpressionText } from "../sql/parse-text.js";
import { collect, iterate, showString, toArrow, type ActionOptions, type Row, type ShowOptions } from "./actions.js";
import { Column, columnsSyntax, columnSyntax, flatten, type ColumnOrName, type Several } from "./column.js";
import {
  frameColumn,
  joinKeys,
  sortKeys,
  withRowIndex,
  type JoinHow,
  type JoinOn,
  type SortOptions,
} from "./frame-arguments.js";
import { GroupedData } from "./grouped-data.js";
import { publicSchema, type StructType } from "./types.js";
import { objectMaker } from "./values/to-js.js";
import type { Views } from "./views.js";
import { DataFrameWriter } from "./writer.js";

/** @internal */
export interface SessionState {
  readonly engine: Engine;
  readonly views: Views;
}

const DEFAULT_SHUFFLE_PARTITIONS = 200;

/** A lazy table. Transformations are synchronous and are checked at once; actions run a job, and are async. */
export class DataFrame {
  /** @internal */
  constructor(
    /** @internal */ readonly state: SessionState,
    /** @internal */ readonly plan: Plan,
  ) {}

  /** The columns' names, types and nullability. */
  get schema(): StructType {
    return publicSchema(this.plan.output);
  }

  /** The columns' names. */
  get columns(): string[] {
    return this.plan.output.map(({ name }) => name);
  }

  /** Pairs of a column's name and its type's `simpleString`. */
  get dtypes(): [name: string, type: string][] {
    return this.plan.output.map(({ name, type }) => [name, simpleString(type)]);
  }

  /** Saves the frame to a file or a folder. */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.state.engine, this.plan);
  }

  /** Prints the schema as a tree. */
  printSchema(): void {
    console.log(treeString(this.plan.output));
  }

  /** Prints the optimized plan. */
  explain(): void {
    console.log(this.explainString());
  }

  /** What `explain` prints. */
  explainString(): string {
    return explainPlan(optimize(this.plan, { ...this.semantics, now: microsNow() }), this.semantics.timeZone);
  }

  /** The number of logical partitions, which depends on the input and the options alone. */
  getNumPartitions(): number {
    return partitionCount(this.plan);
  }

  /** A column of this frame, which stays apart from its namesakes in a join. */
  col(name: string): Column {
    return new Column(frameColumn(this.plan, name));
  }

  /** Names the frame, so that its columns can be qualified: `col("name.column")`. */
  alias(name: string): DataFrame {
    return this.with(alias(this.plan, name));
  }

  /** Gives every column a new name, in order. */
  toDF(...names: Several<string>): DataFrame {
    return this.with(rename(this.plan, flatten(names)));
  }

  /** The given columns. With an aggregate among them, one row. */
  select(...columns: Several<ColumnOrName>): DataFrame {
    return this.with(select(this.plan, columnsSyntax(columns), this.semantics));
  }

  /** `select` with each column as SQL text. */
  selectExpr(...expressions: Several<string>): DataFrame {
    return this.with(select(this.plan, flatten(expressions).map(parseExpressionText), this.semantics));
  }

  /** Replaces the column of that name in place, or appends it. */
  withColumn(name: string, column: Column): DataFrame {
    return this.with(withColumns(this.plan, [[name, columnSyntax(column)]], this.semantics));
  }

  /** Appends a bigint column that numbers the rows in order, with no gaps, from `start` or 0. */
  withRowIndex(name = "index", { start = 0 }: { readonly start?: number | bigint } = {}): DataFrame {
    return this.with(withRowIndex(this.plan, name, start, this.semantics));
  }

  /** Without the given columns. Names that are not there are ignored. */
  drop(...columns: Several<ColumnOrName>): DataFrame {
    return this.with(
      drop(
        this.plan,
        flatten(columns).map((column) => (typeof column === "string" ? column : columnSyntax(column))),
      ),
    );
  }

  /** The rows for which a condition, a column or SQL text, is true. */
  filter(condition: Column | string): DataFrame {
    return this.with(
      filter(
        this.plan,
        typeof condition === "string" ? parseExpressionText(condition) : columnSyntax(condition),
        this.semantics,
      ),
    );
  }

  /** The same as `filter`. */
  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  /** The first rows. */
  limit(rows: number): DataFrame {
    return this.with(limit(this.plan, rows));
  }

  /** Sorts by the columns. Rows that tie keep their order. */
  sort(...columns: Several<ColumnOrName> | [...Several<ColumnOrName>, SortOptions]): DataFrame {
    return this.with(sort(this.plan, sortKeys(columns), this.semantics));
  }

  /** The same as `sort`. */
  orderBy(...columns: Several<ColumnOrName> | [...Several<ColumnOrName>, SortOptions]): DataFrame {
    return this.sort(...columns);
  }

  /** Keeps the first row for each value of the named columns, or of all. */
  dropDuplicates(...names: Several<string>): DataFrame {
    return this.with(dropDuplicates(this.plan, names[0] === undefined ? undefined : flatten(names)));
  }

  /** Keeps the first of each set of equal rows. */
  distinct(): DataFrame {
    return this.dropDuplicates();
  }

  /** Joins on names, whose columns then come first and once, or on any condition. Rows keep this frame's order. */
  join(other: DataFrame, on?: JoinOn, how: JoinHow = "inner"): DataFrame {
    const [left, right, type, { names, condition }] = [this.plan, this.planOf(other), joinTypeOf(how), joinKeys(on)];
    return this.with(
      names
        ? joinUsing(left, right, type, names, false, this.semantics)
        : joinOn(left, right, type, condition, this.semantics),
    );
  }

  /** Joins on names, with null matching null. Each key appears once, where this frame has it. */
  joinNullSafe(other: DataFrame, keys: string | readonly string[], how: JoinHow = "inner"): DataFrame {
    const { names } = joinKeys(keys);
    if (names === undefined)
      throw new VolleyError("CANNOT_BE_EMPTY", "joinNullSafe needs the name of at least one key.");
    return this.with(joinUsing(this.plan, this.planOf(other), joinTypeOf(how), names, true, this.semantics));
  }

  /** Every row with every row of the other frame. */
  crossJoin(other: DataFrame): DataFrame {
    return this.join(other);
  }

  /** Groups the rows for aggregation. Groups come in the order of their first rows. */
  groupBy(...columns: Several<ColumnOrName>): GroupedData<DataFrame> {
    const keys = columnsSyntax(columns);
    return new GroupedData(this.plan, keys, this.semantics, (plan) => this.with(plan));
  }

  /** Aggregates the whole frame to one row. */
  agg(...aggregates: Parameters<GroupedData<DataFrame>["agg"]>): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Deals the rows to `partitions` partitions: in turn, or by Spark's hash of the columns. */
  repartition(
    partitions: number | ColumnOrName | readonly ColumnOrName[],
    ...columns: Several<ColumnOrName>
  ): DataFrame {
    const [count, keys] =
      typeof partitions === "number" ? [partitions, columns] : [DEFAULT_SHUFFLE_PARTITIONS, [partitions, ...columns]];
    return this.with(repartition(this.plan, count, columnsSyntax(keys), this.semantics));
  }

  /** Merges neighbouring partitions down to at most so many. No row moves. */
  coalesce(partitions: number): DataFrame {
    return this.with(coalesce(this.plan, partitions));
  }

  /** Calls `fn(this, ...args)`, so that functions of frames can be chained. */
  transform<Args extends unknown[], Result>(fn: (frame: DataFrame, ...args: Args) => Result, ...args: Args): Result {
    return fn(this, ...args);
  }

  /** Makes the frame a table of this session's SQL. */
  createOrReplaceTempView(name: string): void {
    this.state.views.set(name, this.plan);
  }

  /** All rows, as plain objects. */
  async collect<T = Row>(options: ActionOptions = {}): Promise<T[]> {
    return collect(this.state.engine, this.plan, options, objectMaker(this.plan.output)) as Promise<T[]>;
  }

  /** All rows, as arrays. Columns may share a name. */
  collectArrays<T = unknown[]>(options: ActionOptions = {}): Promise<T[]> {
    return collect(this.state.engine, this.plan, options, (values) => values as T);
  }

  /** The first rows, as plain objects. */
  async take<T = Row>(rows: number, options?: ActionOptions): Promise<T[]> {
    return this.limit(rows).collect<T>(options);
  }

  /** The first row, or null if there is none. */
  async first<T = Row>(options?: ActionOptions): Promise<T | null> {
    return (await this.take<T>(1, options))[0] ?? null;
  }

  /** The number of rows. */
  count({ signal }: ActionOptions = {}): Promise<number> {
    return this.state.engine.run(signal, (job) => countRows(job, this.plan));
  }

  /** Prints the first rows as a table. */
  async show(rows?: number | ShowOptions, options?: boolean | number | ShowOptions): Promise<void> {
    console.log(await this.showString(rows, options));
  }

  /** What `show` prints. A boolean or a number in second place is `truncate`. */
  showString(rows?: number | ShowOptions, options?: boolean | number | ShowOptions): Promise<string> {
    const first = typeof rows === "object" ? rows : { n: rows };
    return showString(this.state.engine, this.plan, {
      ...first,
      ...(typeof options === "object" || options === undefined ? options : { truncate: options }),
    });
  }

  /** All rows as an `apache-arrow` table. */
  toArrow(options: ActionOptions = {}): Promise<Table> {
    return toArrow(this.state.engine, this.plan, options);
  }

  /** The rows one at a time. The job runs only a little ahead of the reader. */
  toLocalIterator<T = Row>(options: ActionOptions = {}): AsyncIterableIterator<T> {
    return iterate(this.state.engine, this.plan, options) as AsyncIterableIterator<T>;
  }

  [Symbol.asyncIterator](): AsyncIterator<Row> {
    return this.toLocalIterator();
  }

  private get semantics(): Semantics {
    const { ansi, timeZone } = this.state.engine.settings;
    return { ansi, timeZone };
  }

  private with(plan: Plan): DataFrame {
    return new DataFrame(this.state, plan);
  }

  private planOf(other: DataFrame): Plan {
    if (!(other instanceof DataFrame))
      throw new VolleyError("NOT_DATAFRAME", "The other side is not a DataFrame. Is an `await` missing?");
    if (other.state !== this.state)
      throw new VolleyError("SESSION_NOT_SAME", "The two frames belong to different sessions.");
    return other.plan;
  }
}
