import { VolleyError } from "../../errors.js";
import { STRING, type Field } from "../../types/data-type.js";
import type { Warning } from "../../warnings.js";
import type { OpenRequest } from "../format.js";
import { badRecordPolicy } from "../text/bad-records.js";
import { BAD_ENCODING, openText, reopenAsLegacy, type TextFile } from "../text/encoding.js";
import { checkCsvTypes } from "./cell-parsers.js";
import { Observer } from "./evidence.js";
import { ABSENT, corruptColumnOf, matchColumns } from "./headers.js";
import { inferTypes } from "./infer.js";
import { findLayout } from "./layout.js";
import { Sampler } from "./sample.js";
import { readSettings, type ReadSettings } from "./settings.js";
import type { CsvFile, CsvSource } from "./source.js";
import { reportMarks, sampledSpellings } from "./spellings.js";

export async function openCsv(request: OpenRequest): Promise<CsvSource> {
  const settings = readSettings(request.options, request.timeZone);
  checkCsvTypes(request.schema ?? []);
  const texts = request.files.map((file) => openText(file, settings.encoding, request));
  for (;;) {
    const warnings: Warning[] = [];
    try {
      const source = await describe(texts, settings, {
        ...request,
        survey: (splits) => request.survey(splits),
        warn: (warning) => warnings.push(warning),
      });
      for (const warning of warnings) request.warn(warning);
      return source;
    } catch (error) {
      // Inference may find that a file which began as ASCII is in a legacy code page.
      if (!(error instanceof VolleyError) || error.code !== BAD_ENCODING || settings.encoding !== undefined)
        throw error;
      const index = texts.findIndex(({ name, path }, i) => name === error.file && path === request.files[i].path);
      const copy = index < 0 ? undefined : reopenAsLegacy(texts[index], request);
      if (copy === undefined) throw error;
      texts[index] = copy;
    }
  }
}

async function describe(texts: readonly TextFile[], settings: ReadSettings, request: OpenRequest): Promise<CsvSource> {
  const { schema, warn } = request;
  const observer = new Observer(settings);
  const corruptColumn = schema === undefined ? -1 : corruptColumnOf(schema, settings);
  const declared = schema?.map(({ name }) => name).filter((_, column) => column !== corruptColumn);
  if (declared?.length === 0) throw new VolleyError("EMPTY_SCHEMA", "The schema must name a column of the file.");
  const sampler = new Sampler(settings);
  const layouts = texts.map((text) => findLayout(text, { settings, sampler, warn, width: declared?.length }));
  const { names, placements } = matchColumns(layouts, declared, settings, warn);

  const files = layouts.map(({ file, separator, header }, index): CsvFile => {
    const { fieldNames } = placements[index];
    const positions =
      corruptColumn < 0 ? placements[index].positions : placements[index].positions.toSpliced(corruptColumn, 0, ABSENT);
    // With no column there are only blank lines.
    const dataStart = names.length === 0 ? file.size : file.dataStart;
    const headerFields = header?.cells.length ?? 0;
    return {
      ...file,
      dataStart,
      index,
      separator,
      headerFields,
      positions,
      fieldNames,
      spellings: positions.map(() => ({})),
    };
  });
  const fields = (schema ?? names.map((name) => ({ name, type: STRING }))).map((field): Field => ({
    ...field,
    nullable: true,
  }));
  const policy = badRecordPolicy(settings.mode, settings.badRecordsPath);
  const source: CsvSource = { settings, policy, fields, corruptColumn, files };

  if (schema !== undefined) {
    const spelled = files.map((file, i) => ({
      ...file,
      spellings: sampledSpellings(source, file, layouts[i], observer, warn),
    }));
    return { ...source, files: spelled };
  }
  if (!settings.inferSchema) return source;
  const { types, choices } = await inferTypes(source, request);
  const inferred = { ...source, fields: fields.map((field, column) => ({ ...field, type: types[column] })) };
  files.forEach((file, i) => reportMarks(inferred, file, choices[i], warn));
  return {
    ...inferred,
    files: files.map((file, i) => ({
      ...file,
      spellings: choices[i].map(({ mark, isSpelled }) => (isSpelled ? { mark } : {})),
    })),
  };
}
