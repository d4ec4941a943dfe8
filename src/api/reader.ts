import type { ArrowReadOptions } from "../../partitions/formats/arrow/options.js";
import type { CsvReadOptions } from "../../partitions/formats/csv/options.js";
import type { FormatName, RawOptions } from "../../partitions/formats/format.js";
import type { JsonReadOptions } from "../../partitions/formats/json/options.js";
import type { ActionOptions } from "./actions.js";
import { DataFrame } from "./data-frame.js";
import { checkPath, withDialectOf, type OptionValue } from "./file-options.js";
import { engineSchema, type SchemaLike } from "./types.js";
import type { SessionState } from "./session-state.js";

/** A file, a folder, a glob, an `http(s)` URL or `-` for standard input; or several of them. */
export type Paths = string | readonly string[];

export interface ReadOptions extends ActionOptions {
  /** The columns and their types, instead of those that the files have or suggest. */
  readonly schema?: SchemaLike;
}

export interface ParquetReadOptions {
  /** Reads files whose columns differ, with nulls where a file lacks one. */
  readonly mergeSchema?: boolean | string;
}

/** Opens files as frames. It reads only what the schema needs; the rows are read by each action. */
export class DataFrameReader {
  private settings: RawOptions = {};
  private givenSchema?: SchemaLike;

  /** @internal */
  constructor(private readonly state: SessionState) {}

  /** Sets one option of the format. */
  option(name: string, value: OptionValue): this {
    return this.options({ [name]: value });
  }

  /** Sets several options of the format. */
  options(options: Readonly<Record<string, OptionValue>>): this {
    this.settings = { ...this.settings, ...options };
    return this;
  }

  /** Sets the columns and their types. */
  schema(schema: SchemaLike): this {
    this.givenSchema = schema;
    return this;
  }

  /** Reads CSV. As in Spark there is no header, and every column is a string, unless asked. */
  csv(paths: Paths, options: ReadOptions & CsvReadOptions = {}): Promise<DataFrame> {
    return this.read("csv", paths, options);
  }

  /** Reads Parquet. */
  parquet(paths: Paths, options: ReadOptions & ParquetReadOptions = {}): Promise<DataFrame> {
    return this.read("parquet", paths, options);
  }

  /** Reads JSON Lines, or files that hold one array of records. */
  json(paths: Paths, options: ReadOptions & JsonReadOptions = {}): Promise<DataFrame> {
    return this.read("json", paths, options);
  }

  /** Reads Arrow IPC files and streams. */
  arrow(paths: Paths, options: ReadOptions & ArrowReadOptions = {}): Promise<DataFrame> {
    return this.read("arrow", paths, options);
  }

  /** A table of a cluster's catalogue. */
  async table(name: string, { signal }: ActionOptions = {}): Promise<DataFrame> {
    return new DataFrame(this.state, await this.state.backend.openTable(name, signal));
  }

  private async read(
    format: FormatName,
    given: Paths,
    { signal, schema = this.givenSchema, ...rest }: ReadOptions,
  ): Promise<DataFrame> {
    const paths = [given].flat().map(checkPath);
    const options = withDialectOf(format, paths, { ...this.settings, ...rest });
    const request = { format, paths, options, schema: schema === undefined ? undefined : engineSchema(schema), signal };
    return new DataFrame(this.state, await this.state.backend.openScan(request));
  }
}
