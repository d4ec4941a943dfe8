import type { TimeZone } from "../time-zone.js";
import type { JsonDialect } from "./syntax.js";

/** The patterns go by the names of Spark's options. Without one, a kind of value takes its ISO 8601 form. */
export interface JsonDatetimes {
  readonly zone: TimeZone;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly timestampNTZFormat?: string;
}

export interface JsonReadSettings extends JsonDatetimes, JsonDialect {}

export interface JsonWriteSettings extends JsonDatetimes {
  /** Leaves out a struct's null fields. The default is true. */
  readonly ignoreNullFields?: boolean;
  readonly pretty?: boolean;
  readonly sortKeys?: boolean;
  readonly writeNonAsciiCharacterAsCodePoint?: boolean;
}
