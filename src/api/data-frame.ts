import type { Table } from "apache-arrow";
import { VolleyError } from "../../partitions/errors.js";
import { simpleString, treeString } from "../../partitions/types/type-names.js";
import { joinOn, joinTypeOf, joinUsing } from "../plan/analyzer/joins.js";
import { alias, drop, rename, renameSome, select, withColumns } from "../plan/analyzer/projections.js";
import {
  coalesce,
  dropDuplicates,
  filter,
  limit,
  repartition,
  repartitionByRange,
  sort,
} from "../plan/analyzer/rows.js";
import { microsNow } from "../plan/constants.js";
import { explainPlan } from "../plan/explain.js";
import { optimize } from "../plan/optimizer/optimize.js";
import { partitionCount } from "../plan/partition-count.js";
import { syntaxOf, type Plan } from "../plan/plan.js";
import { parseExpressionText } from "../sql/parse-text.js";
import { collect, iterate, showString, toArrow, type ActionOptions, type Row, type ShowOptions } from "./actions.js";
import { Column, columnsSyntax, columnSyntax, flatten, type ColumnOrName, type Several } from "./column.js";
import {
  entriesByName,
  frameColumn,
  joinKeys,
  partitioning,
  type ByName,
  type SampleOptions,
  sortKeys,
  withRowIndex,
  type JoinHow,
  type JoinOn,
  type SortOptions,
} from "./frame-arguments.js";
import { GroupedData } from "./grouped-data.js";
import { publicSchema, type Metadata, type SchemaLike, type StructType } from "./types.js";
import { mapInArrowPlan, type BatchFunction, type UdfOptions } from "./udf.js";
import { objectMaker } from "../../partitions/js/to-js.js";
import { DataFrameWriter } from "./writer.js";
import type { AnalyzerContext } from "../plan/analyzer/context.js";
import { dropCache } from "../coordinator/operators/cache.js";
import type { GroupingSyntax } from "../plan/analyzer/group-by.js";
import { randomSplit, sample } from "../plan/analyzer/sampling.js";
import { attributeNamed } from "../plan/analyzer/scope.js";
import { compareSets, union, unionByName } from "../plan/analyzer/set-operations.js";
import { summary } from "../plan/analyzer/statistics.js";
import { unpivot } from "../plan/analyzer/unpivot.js";
import { MissingValues } from "./missing-values.js";
import type { SessionState } from "./session-state.js";

const SUMMARY = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

/** A lazy table. Transformations are synchronous and are checked at once; actions run a job, and are async. */
export class DataFrame {
  /** @internal */
  constructor(
    /** @internal */ readonly state: SessionState,
    /** @internal */ public plan: Plan,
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
    return new DataFrameWriter(this.state.backend, this.plan);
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
    const { ansi, timeZone } = this.context;
    return explainPlan(optimize(this.plan, { ansi, timeZone, now: microsNow() }), timeZone);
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
    return this.with(select(this.plan, columnsSyntax(columns), this.context));
  }

  /** `select` with each column as SQL text. */
  selectExpr(...expressions: Several<string>): DataFrame {
    return this.with(select(this.plan, flatten(expressions).map(parseExpressionText), this.context));
  }

  /** Replaces the column of that name in place, or appends it. */
  withColumn(name: string, column: Column): DataFrame {
    return this.with(withColumns(this.plan, [[name, columnSyntax(column)]], this.context));
  }

  /** Several `withColumn`s at once. Each column sees only the frame as it was. */
  withColumns(columns: ByName<Column>): DataFrame {
    return this.with(
      withColumns(
        this.plan,
        entriesByName(columns).map(([name, column]) => [name, columnSyntax(column)]),
        this.context,
      ),
    );
  }

  /** Renames a column, if it is there. */
  withColumnRenamed(existing: string, name: string): DataFrame {
    return this.with(renameSome(this.plan, [[existing, name]]));
  }

  /** Renames those of the columns that are there, in order. */
  withColumnsRenamed(names: ByName<string>): DataFrame {
    return this.with(renameSome(this.plan, entriesByName(names)));
  }

  /** Sets a column's metadata. */
  withMetadata(name: string, metadata: Metadata): DataFrame {
    return this.withColumn(
      name,
      new Column(syntaxOf(this.plan, attributeNamed(this.plan.output, name))).alias(name, { metadata }),
    );
  }

  /** Appends a bigint column that numbers the rows in order, with no gaps, from `start` or 0. */
  withRowIndex(name = "index", { start = 0 }: { readonly start?: number | bigint } = {}): DataFrame {
    return this.with(withRowIndex(this.plan, name, start, this.context));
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
        this.context,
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

  /** All but the first rows. */
  offset(rows: number): DataFrame {
    return this.with(limit(this.plan, Infinity, rows));
  }

  /** About that fraction of the rows, each drawn on its own. */
  sample(fraction: number, options: SampleOptions | number | bigint = {}): DataFrame {
    const { seed, withReplacement = false } = typeof options === "object" ? options : { seed: options };
    return this.with(sample(this.plan, fraction, withReplacement, seed, this.context));
  }

  /** Deals each row at random to one of the frames, by their weights. */
  randomSplit(weights: readonly number[], options: Pick<SampleOptions, "seed"> | number | bigint = {}): DataFrame[] {
    return randomSplit(this.plan, weights, typeof options === "object" ? options.seed : options, this.context).map(
      (plan) => this.with(plan),
    );
  }

  /** Sorts each partition on its own. */
  sortWithinPartitions(...columns: Several<ColumnOrName> | [...Several<ColumnOrName>, SortOptions]): DataFrame {
    return this.with(sort(this.plan, sortKeys(columns), this.context, true));
  }

  /** Sorts by the columns. Rows that tie keep their order. */
  sort(...columns: Several<ColumnOrName> | [...Several<ColumnOrName>, SortOptions]): DataFrame {
    return this.with(sort(this.plan, sortKeys(columns), this.context));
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
        ? joinUsing(left, right, type, names, false, this.context)
        : joinOn(left, right, type, condition, this.context),
    );
  }

  /** Joins on names, with null matching null. Each key appears once, where this frame has it. */
  joinNullSafe(other: DataFrame, keys: string | readonly string[], how: JoinHow = "inner"): DataFrame {
    const { names } = joinKeys(keys);
    if (names === undefined)
      throw new VolleyError("CANNOT_BE_EMPTY", "joinNullSafe needs the name of at least one key.");
    return this.with(joinUsing(this.plan, this.planOf(other), joinTypeOf(how), names, true, this.context));
  }

  /** Every row with every row of the other frame. */
  crossJoin(other: DataFrame): DataFrame {
    return this.join(other);
  }

  /** This frame's rows and then the other's, with columns matched by position. Duplicates stay. */
  union(other: DataFrame): DataFrame {
    return this.with(union(this.plan, this.planOf(other), this.context));
  }

  /** The same as `union`. */
  unionAll(other: DataFrame): DataFrame {
    return this.union(other);
  }

  /** `union` with columns matched by name. With `allowMissingColumns`, one that a side lacks is null there. */
  unionByName(other: DataFrame, options: boolean | { readonly allowMissingColumns?: boolean } = {}): DataFrame {
    const allowMissing = typeof options === "boolean" ? options : options.allowMissingColumns === true;
    return this.with(unionByName(this.plan, this.planOf(other), allowMissing, this.context));
  }

  /** The distinct rows that both frames have. */
  intersect(other: DataFrame): DataFrame {
    return this.with(compareSets(this.plan, this.planOf(other), "intersect", false, this.context));
  }

  /** The rows that both frames have, as often as both do. */
  intersectAll(other: DataFrame): DataFrame {
    return this.with(compareSets(this.plan, this.planOf(other), "intersect", true, this.context));
  }

  /** The distinct rows that the other frame lacks. */
  except(other: DataFrame): DataFrame {
    return this.with(compareSets(this.plan, this.planOf(other), "except", false, this.context));
  }

  /** The same as `except`. */
  subtract(other: DataFrame): DataFrame {
    return this.except(other);
  }

  /** The rows that are left when each of the other frame's has taken one away. */
  exceptAll(other: DataFrame): DataFrame {
    return this.with(compareSets(this.plan, this.planOf(other), "except", true, this.context));
  }

  /** Groups the rows for aggregation. Groups come in the order of their first rows. */
  groupBy(...columns: Several<ColumnOrName>): GroupedData<DataFrame> {
    return this.grouped({ keys: columnsSyntax(columns) });
  }

  /** Groups by the columns, by all but the last, and so on down to none. */
  rollup(...columns: Several<ColumnOrName>): GroupedData<DataFrame> {
    return this.grouped({ keys: columnsSyntax(columns), sets: "rollup" });
  }

  /** Groups by every subset of the columns. */
  cube(...columns: Several<ColumnOrName>): GroupedData<DataFrame> {
    return this.grouped({ keys: columnsSyntax(columns), sets: "cube" });
  }

  /** A row for each of `values`, or of all other columns: the ids, the column's name, and its value. */
  unpivot(
    ids: ColumnOrName | readonly ColumnOrName[],
    values: ColumnOrName | readonly ColumnOrName[] | null,
    variableName: string,
    valueName: string,
  ): DataFrame {
    const columns = { ids: columnsSyntax([ids]), values: values === null ? undefined : columnsSyntax([values]) };
    return this.with(unpivot(this.plan, { ...columns, variableName, valueName, keepNulls: true }, this.context));
  }

  /** The count, mean, standard deviation, minimum and maximum of the named columns, or of all numbers and strings. */
  describe(...columns: Several<string>): DataFrame {
    return (flatten(columns).length > 0 ? this.select(...columns) : this).summary(
      "count",
      "mean",
      "stddev",
      "min",
      "max",
    );
  }

  /** Statistics of the numeric and string columns: by default those of `describe`, and the quartiles. */
  summary(...statistics: Several<string>): DataFrame {
    const names = flatten(statistics);
    return this.with(summary(this.plan, names.length > 0 ? names : SUMMARY, this.context));
  }

  /** Drops, fills and replaces missing values. */
  get na(): MissingValues<DataFrame> {
    return new MissingValues(this.plan, this.context, (plan) => this.with(plan));
  }

  /** The same as `na.drop`. */
  dropna(...args: Parameters<MissingValues<DataFrame>["drop"]>): DataFrame {
    return this.na.drop(...args);
  }

  /** The same as `na.fill`. */
  fillna(...args: Parameters<MissingValues<DataFrame>["fill"]>): DataFrame {
    return this.na.fill(...args);
  }

  /** The same as `na.replace`. */
  get replace(): MissingValues<DataFrame>["replace"] {
    const { na } = this;
    return na.replace.bind(na);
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
    const { count, keys } = partitioning(partitions, columns);
    return this.with(repartition(this.plan, count, keys, this.context));
  }

  /** Deals the rows, sorted, to partitions of about equal size. Rows with equal keys stay together. */
  repartitionByRange(
    partitions: number | ColumnOrName | readonly ColumnOrName[],
    ...columns: Several<ColumnOrName>
  ): DataFrame {
    const { count, keys } = partitioning(partitions, columns);
    return this.with(repartitionByRange(this.plan, count, keys, this.context));
  }

  /** Merges neighbouring partitions down to at most so many. No row moves. */
  coalesce(partitions: number): DataFrame {
    return this.with(coalesce(this.plan, partitions));
  }

  /** Calls `fn(this, ...args)`, so that functions of frames can be chained. */
  transform<Args extends unknown[], Result>(fn: (frame: DataFrame, ...args: Args) => Result, ...args: Args): Result {
    return fn(this, ...args);
  }

  /** Calls a function in the workers on each Arrow batch. What it gives must have the columns of `schema`. */
  mapInArrow(fn: BatchFunction, schema: SchemaLike, options?: UdfOptions): DataFrame {
    return this.with(mapInArrowPlan(this.plan, fn, schema, options));
  }

  /** Keeps this frame's rows once a job has computed them, for it and for frames made from it from now on. */
  cache(): this {
    const { plan } = this;
    if (plan.kind !== "cache")
      this.plan = { kind: "cache", inputs: [], expressions: [], output: plan.output, source: plan };
    return this;
  }

  /** The same as `cache`. */
  persist(): this {
    return this.cache();
  }

  /** Lets go of the rows that `cache` keeps. */
  unpersist(): this {
    const { plan } = this;
    if (plan.kind !== "cache") return this;
    dropCache(plan);
    this.plan = plan.source;
    return this;
  }

  /** Makes the frame a table of this session's SQL. */
  createOrReplaceTempView(name: string): void {
    this.state.views.set(name, this.plan);
  }

  /** All rows, as plain objects. */
  async collect<T = Row>(options: ActionOptions = {}): Promise<T[]> {
    return collect(this.state.backend, this.plan, options, objectMaker(this.plan.output)) as Promise<T[]>;
  }

  /** All rows, as arrays. Columns may share a name. */
  collectArrays<T = unknown[]>(options: ActionOptions = {}): Promise<T[]> {
    return collect(this.state.backend, this.plan, options, (values) => values as T);
  }

  /** The first rows, as plain objects. */
  async take<T = Row>(rows: number, options?: ActionOptions): Promise<T[]> {
    return this.limit(rows).collect<T>(options);
  }

  /** The first row, or null if there is none. */
  async first<T = Row>(options?: ActionOptions): Promise<T | null> {
    return (await this.take<T>(1, options))[0] ?? null;
  }

  /** Whether there is no row. */
  async isEmpty(options?: ActionOptions): Promise<boolean> {
    return (await this.limit(1).count(options)) === 0;
  }

  /** The number of rows. */
  count({ signal }: ActionOptions = {}): Promise<number> {
    return this.state.backend.count(this.plan, signal);
  }

  /** Prints the first rows as a table. */
  async show(rows?: number | ShowOptions, options?: boolean | number | ShowOptions): Promise<void> {
    console.log(await this.showString(rows, options));
  }

  /** What `show` prints. A boolean or a number in second place is `truncate`. */
  showString(rows?: number | ShowOptions, options?: boolean | number | ShowOptions): Promise<string> {
    const first = typeof rows === "object" ? rows : { n: rows };
    return showString(this.state.backend, this.plan, this.context.timeZone, {
      ...first,
      ...(typeof options === "object" || options === undefined ? options : { truncate: options }),
    });
  }

  /** All rows as an `apache-arrow` table. */
  toArrow(options: ActionOptions = {}): Promise<Table> {
    return toArrow(this.state.backend, this.plan, this.context.timeZone, options);
  }

  /** The rows one at a time. The job runs only a little ahead of the reader. */
  toLocalIterator<T = Row>(options: ActionOptions = {}): AsyncIterableIterator<T> {
    return iterate(this.state.backend, this.plan, options) as AsyncIterableIterator<T>;
  }

  [Symbol.asyncIterator](): AsyncIterator<Row> {
    return this.toLocalIterator();
  }

  private get context(): AnalyzerContext {
    return this.state.planner;
  }

  private grouped(grouping: GroupingSyntax): GroupedData<DataFrame> {
    const {
      plan,
      context,
      state: { backend },
    } = this;
    return new GroupedData({ plan, context, backend, frameOf: (result) => this.with(result) }, grouping);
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
