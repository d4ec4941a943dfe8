import { gzipSync } from "node:zlib";
import { isValid } from "../../chunks/validity.js";
import type { Field } from "../../types/data-type.js";
import { encodeUtf8 } from "../../values/utf8.js";
import type { FormatWriter } from "../format.js";
import { invalidOption } from "../options.js";
import { encodeAs, UTF_8 } from "../text/encoding.js";
import { checkCsvTypes } from "./cell-parsers.js";
import { columnWriter } from "./cell-writers.js";
import { Output } from "./output.js";
import { writeSettings, type WriteSettings } from "./settings.js";

const PIECE_BYTES = 1 << 20;

interface Plan {
  readonly fields: readonly Field[];
  readonly settings: WriteSettings;
}

export const writer: FormatWriter<Plan, null> = {
  prepare({ fields, options, timeZone }) {
    checkCsvTypes(fields);
    const settings = withByteOrder(writeSettings(options, timeZone));
    const output = new Output(settings, false);
    // Building the writers checks the patterns.
    for (const { type } of fields) columnWriter(type, output, settings);
    const { sep = ",", nullValue = "" } = settings;
    if (nullValue.includes(sep) || /[\r\n]/.test(nullValue)) {
      throw invalidOption("nullValue", nullValue, "text with no separator or line break");
    }
    return { fields, settings };
  },

  extension: ({ settings }) => (settings.compression === "gzip" ? ".csv.gz" : ".csv"),

  header({ fields, settings }) {
    const { sep = ",", lineSep = "\n" } = settings;
    const output = new Output(settings, fields.length === 1);
    if (settings.bom) output.rawString("\ufeff");
    if (settings.header) {
      fields.forEach(({ name }, column) => {
        if (column > 0) output.rawString(sep);
        const bytes = encodeUtf8(name);
        // Reading trims a name that is not quoted, and counts each likely separator.
        output.text(bytes, 0, bytes.length, name !== name.trim() || /[,;|\t]/.test(name));
      });
      output.rawString(lineSep);
    }
    return pack(output.take(), settings);
  },

  encode(chunks, { fields, settings }, emit) {
    const output = new Output(settings, fields.length === 1 || !settings.header);
    const columnWriters = fields.map(({ type }) => columnWriter(type, output, settings));
    const [separator, lineEnd] = [encodeUtf8(settings.sep ?? ","), encodeUtf8(settings.lineSep ?? "\n")];
    for (const { length, columns } of chunks) {
      const cellWriters = columns.map((vector, column) => columnWriters[column](vector));
      const validities = columns.map(({ validity }) => validity);
      for (let row = 0; row < length; row++) {
        for (let column = 0; column < cellWriters.length; column++) {
          if (column > 0) output.raw(separator);
          if (isValid(validities[column], row)) cellWriters[column](row);
          else output.raw(output.nullText);
        }
        output.raw(lineEnd);
        if (output.length >= PIECE_BYTES) emit(pack(output.take(), settings));
      }
    }
    if (output.length > 0) emit(pack(output.take(), settings));
    return null;
  },

  footer: () => new Uint8Array(0),
};

/** As in Java, plain UTF-16 and UTF-32 are big-endian. Readers need their mark. */
function withByteOrder(settings: WriteSettings): WriteSettings {
  const wide = /^utf-?(16|32)([bl]e)?$/i.exec(settings.encoding ?? "");
  if (wide === null) return settings;
  return { ...settings, encoding: `UTF-${wide[1]}${wide[2] ?? "BE"}`, bom: settings.bom ?? true };
}

/** Gzip members, one after another, are one gzip file. */
function pack(text: Uint8Array, { encoding = UTF_8, compression }: WriteSettings): Uint8Array {
  const bytes = encodeAs(encoding, text);
  return compression === "gzip" ? new Uint8Array(gzipSync(bytes)) : bytes;
}
