import type { Field } from "../../types/data-type.js";
import type { BadRecordPolicy } from "../text/bad-records.js";
import type { TextFile } from "../text/encoding.js";
import type { ReadSettings } from "./settings.js";
import type { ByteRange } from "../format.js";

export interface JsonFile extends TextFile {
  /** Its place among the inputs. */
  readonly index: number;
  /** Whether a record may span lines. If not, every line break ends one, and a fault spoils only its line. */
  readonly multiLine: boolean;
}

export interface JsonSource {
  readonly settings: ReadSettings;
  readonly policy: BadRecordPolicy;
  readonly fields: readonly Field[];
  /** The column that takes the text of malformed records, or -1. */
  readonly corruptColumn: number;
  readonly files: readonly JsonFile[];
}

export interface SurveySplit extends ByteRange, Pick<JsonSource, "settings" | "policy"> {
  readonly file: JsonFile;
}

export interface JsonSplit extends SurveySplit, Pick<JsonSource, "fields" | "corruptColumn"> {
  readonly columns: readonly number[];
}
