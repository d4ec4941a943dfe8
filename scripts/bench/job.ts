/** One piece of work. Engines run it in the data's folder, so files go by their bare names. */
export interface Job {
  readonly name: string;
  readonly inputs: readonly string[];
  /** Parquet unless it says otherwise. */
  readonly writes?: "csv";
  /** The arguments of the command, but for the output. */
  readonly volley: readonly string[];
  /** The query whose result DuckDB writes, and against which all outputs are checked. */
  readonly duckdb: string;
  /** A column whose values are each engine's own, and need only be distinct. */
  readonly id?: string;
  /** Columns of sums of cents, whose last bits depend on the order of adding. */
  readonly sums?: readonly string[];
  /** Each key's name and direction. */
  readonly order?: readonly (readonly [column: string, direction: "asc" | "desc"])[];
  /** For a job that keeps one row for each key: Volley must keep the first, and the others may keep any. */
  readonly choice?: {
    readonly keys: string;
    /** The result if the first rows are kept. */
    readonly firstRows: string;
    /** The result if every row is. */
    readonly allRows: string;
  };
}
