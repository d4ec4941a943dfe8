import type { Field } from "../../types/data-type.js";
import type { BadRecordPolicy } from "../text/bad-records.js";
import type { DateOrder } from "../text/datetimes.js";
import type { Placement } from "./headers.js";
import type { DecimalMark } from "./numbers.js";
import type { ReadSettings } from "./settings.js";
import type { RecordFile } from "./window.js";
import type { ByteRange } from "../format.js";

/** How one column of one file spells its values, where that is not the plain way. */
export interface Spelling {
  readonly mark?: DecimalMark;
  readonly order?: DateOrder;
}

export interface CsvFile extends RecordFile, Placement {
  /** Its place among the inputs. */
  readonly index: number;
  readonly separator: string;
  /** How many fields its header has, with any empty ones at the end; 0 with no header. */
  readonly headerFields: number;
  /** One for each column of the frame. */
  readonly spellings: readonly Spelling[];
}

export interface CsvSource {
  readonly settings: ReadSettings;
  readonly policy: BadRecordPolicy;
  readonly fields: readonly Field[];
  /** The column that takes the text of malformed rows, or -1. */
  readonly corruptColumn: number;
  readonly files: readonly CsvFile[];
}

export interface SurveySplit extends ByteRange, Pick<CsvSource, "settings" | "policy"> {
  readonly file: CsvFile;
}

export interface CsvSplit extends SurveySplit, Pick<CsvSource, "fields" | "corruptColumn"> {
  readonly columns: readonly number[];
}
