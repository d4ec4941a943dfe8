import { allValid, setNull, unlessAllValid } from "../../chunks/validity.js";
import { allocateValues, fixedVector, widthOf, type FixedValues, type Vector } from "../../chunks/vector.js";
import { isNumeric, type DataType, type Field } from "../../types/data-type.js";
import { simpleString } from "../../types/type-names.js";
import { decodeUtf8 } from "../../values/utf8.js";
import type { Fault, FaultKind } from "../text/bad-records.js";
import type { ColumnBuilder } from "../text/column-builder.js";
import type { Batches } from "./batches.js";
import { cellParser, EXACT, INVALID, type CellParser } from "./cell-parsers.js";
import { FORMAT_OPTIONS, type DatetimeKind } from "./datetimes.js";
import type { ReadSettings } from "./settings.js";
import type { Spelling } from "./source.js";
import { isBlank } from "./tokenizer.js";

const SHOWN_BYTES = 80;

/** Builds a column of any type but string and binary. A value that does not fit becomes a null and a fault. */
export class TypedBuilder implements ColumnBuilder {
  private readonly values: FixedValues;
  private readonly validity: Uint8Array;
  private readonly invalid: FaultKind;
  private readonly rounded: FaultKind;
  private parse: CellParser;
  private length = 0;

  constructor(
    private readonly field: Field,
    capacity: number,
    private readonly settings: ReadSettings,
    private spelling: Spelling,
  ) {
    this.values = allocateValues(field.type, capacity);
    this.validity = allValid(capacity);
    this.parse = cellParser(field.type, this.values, spelling, settings);
    const [name, type] = [field.name, simpleString(field.type)];
    const whenKept = `Values of \`${name}\` that are not of type ${type} became null.`;
    this.invalid = { code: "CAST_INVALID_INPUT", severity: "grave", whenKept };
    this.rounded = {
      code: "VALUE_ROUNDED",
      severity: "notice",
      whenKept: `Values of \`${name}\` lost digits to fit ${type}.`,
    };
  }

  /** Each file has its own spelling. */
  spell(spelling: Spelling): void {
    if (spelling.mark === this.spelling.mark && spelling.order === this.spelling.order) return;
    this.spelling = spelling;
    this.parse = cellParser(this.field.type, this.values, spelling, this.settings);
  }

  append(batch: Batches, position: number): void {
    const { bytes, bounds, stride, rows } = batch;
    const { parse, validity, length } = this;
    for (let row = length, cell = 2 * position; row < length + rows; row++, cell += stride) {
      let start = bounds[cell];
      let end = bounds[cell + 1];
      while (start < end && isBlank(bytes[start])) start++;
      while (start < end && isBlank(bytes[end - 1])) end--;
      if (start >= end) {
        setNull(validity, row);
        continue;
      }
      const outcome = parse(bytes, start, end, row);
      if (outcome === EXACT) continue;
      if (outcome === INVALID) setNull(validity, row);
      batch.addFault(row - length, this.fault(outcome === INVALID, bytes, start, end));
    }
    this.length += rows;
  }

  finish(): Vector {
    const { length } = this;
    const width = widthOf(this.field.type);
    const validity = unlessAllValid(this.validity.slice(0, (length + 7) >> 3));
    this.validity.fill(0xff, 0, (length + 7) >> 3);
    this.length = 0;
    return fixedVector(this.values.slice(0, length * width), width, validity);
  }

  private fault(isInvalid: boolean, bytes: Uint8Array, start: number, end: number): Fault {
    const { name: column, type } = this.field;
    const text = decodeUtf8(bytes, start, Math.min(end, start + SHOWN_BYTES)) + (end - start > SHOWN_BYTES ? "…" : "");
    const verdict = isInvalid ? "is not a valid" : "has too many digits for";
    const kind = isInvalid ? { ...this.invalid, advice: adviceFor(type, text) } : this.rounded;
    return { kind, column, reason: () => `${JSON.stringify(text)} ${verdict} ${simpleString(type)}` };
  }
}

function adviceFor(type: DataType, text: string): string | undefined {
  if (!/\d/.test(text)) return "If it stands for a missing value, set `nullValue`.";
  if (type.kind in FORMAT_OPTIONS) {
    const option = FORMAT_OPTIONS[type.kind as DatetimeKind];
    return `Set \`${option}\` to the values' pattern, which also says whether the day or the month comes first.`;
  }
  const mayBeGrouped = isNumeric(type) && /\d[, ']\d|\d\.\d{3}(?!\d)/.test(text);
  return mayBeGrouped
    ? 'If it has a decimal comma or grouped thousands, set `decimalSeparator` to "," or ".".'
    : undefined;
}
