import type { Chunk } from "../chunks/vector.js";
import type { Scratch } from "../kernels/scratch.js";
import type { Baton } from "../relay.js";
import type { Field } from "../types/data-type.js";
import type { Value } from "../values/value.js";
import type { Warning } from "../warnings.js";

export type FormatName = "csv" | "parquet" | "json" | "arrow";

/** Options as the user gave them. Spark ignores the case of their names, and takes any value as a string. */
export type RawOptions = Readonly<Record<string, string | number | boolean | undefined>>;

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface InputFile {
  /** Where the bytes are: absolute, and perhaps a temporary copy. */
  readonly path: string;
  /** What the user knows it as, for messages. */
  readonly name: string;
  readonly size: number;
  /** Its size, time of change and inode when it was listed. A temporary copy has none. */
  readonly stamp?: string;
}

/** What a format may use while it works on one split, on any thread. */
export interface ReadContext {
  /** No chunk may have more rows. */
  readonly chunkRows: number;
  /** Passes one number from each split to the next. A format that uses it publishes before it yields a chunk. */
  readonly baton: Baton;
  /** State that this thread keeps from one split of the scan to the next, such as dictionaries and buffers. */
  threadState<T>(create: (scratch: Scratch) => T): T;
  warn(warning: Warning): void;
  /** A format may call it whenever it holds no vector. It is there if nothing after the scan holds one either. */
  readonly recycle?: () => void;
}

export interface OpenRequest {
  /** At least one, in reading order. */
  readonly files: readonly InputFile[];
  readonly options: RawOptions;
  readonly schema?: readonly Field[];
  readonly timeZone: string;
  /** About how much input one task should take. It never shows in a result. */
  readonly splitBytes: number;
  /** Calls the format's `survey` on each split, in parallel, and gives the results in order. */
  survey(splits: readonly unknown[]): Promise<unknown[]>;
  /** A new private path, removed with the session, for a copy of an input that cannot be cut as it is. */
  temporaryPath(): string;
  warn(warning: Warning): void;
}

/** A condition that wanted rows meet. A reader may use it to skip data; the engine still applies it. */
export type ScanFilter =
  | { readonly column: number; readonly test: "any"; readonly filters: readonly ScanFilter[] }
  | { readonly column: number; readonly test: "=" | "<" | "<=" | ">" | ">="; readonly value: Value }
  | { readonly column: number; readonly test: "isnull" | "isnotnull" };

export interface SplitRequest {
  /** The positions of the fields to read, ascending. There may be none: chunks then have only a length. */
  readonly columns: readonly number[];
  readonly filters: readonly ScanFilter[];
  readonly maxPartitionBytes: number;
  readonly splitBytes: number;
  /** A format that reads a split bit by bit may make splits as large as still gives so many. */
  readonly enoughSplits?: number;
}

/** Which bytes a format will read, so that no others need be fetched from a server. */
export interface RangedReading<Split = unknown> {
  /** It may read the file's last kilobyte to tell. */
  toOpen(file: InputFile): ByteRange[];
  toRead(split: Split): ByteRange[];
}

/** `Source` and `Split` are plain data. A split crosses to a worker, so it holds only what its task needs. */
export interface FormatReader<Source = unknown, Split = unknown> {
  open(request: OpenRequest): Promise<{ readonly fields: readonly Field[]; readonly source: Source }>;
  /** One task of a pass that `open` asked for, such as inferring types. */
  survey?(split: never, context: ReadContext): unknown;
  /**
   * The splits of each logical partition. Users store ids that follow from the partitions, so those depend on the
   * input and `maxPartitionBytes` alone. There is at least one, and a partition may have no split.
   */
  split(source: Source, request: SplitRequest): Split[][];
  /** The file that a split reads. */
  fileOf(split: Split): InputFile;
  readonly ranged?: RangedReading<Split>;
  read(split: Split, context: ReadContext): Iterable<Chunk>;
}

export interface WriteRequest {
  readonly fields: readonly Field[];
  readonly options: RawOptions;
  readonly timeZone: string;
}

/** What one task wrote, and where in the file it starts. */
export interface WrittenPiece<Summary> {
  readonly offset: number;
  readonly summary: Summary;
}

/** A file is a header, the pieces that tasks encode on their own, and a footer. `Settings` and `Summary` are plain data. */
export interface FormatWriter<Settings = unknown, Summary = unknown> {
  /** Checks the options and the types before any work is done. */
  prepare(request: WriteRequest): Settings;
  /** How a part file's name ends, such as `.snappy.parquet`. */
  extension(settings: Settings): string;
  header(settings: Settings): Uint8Array;
  /** `emit` keeps the bytes that it is given. There may be no chunk, and there is no empty one. */
  encode(chunks: Iterable<Chunk>, settings: Settings, emit: (bytes: Uint8Array) => void): Summary;
  footer(settings: Settings, pieces: readonly WrittenPiece<Summary>[]): Uint8Array;
}

export interface Format {
  readonly reader: FormatReader;
  readonly writer: FormatWriter;
}
