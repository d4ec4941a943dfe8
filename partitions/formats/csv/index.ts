import type { FormatReader } from "../format.js";
import { partitionRanges } from "../text/byte-ranges.js";
import { surveySplit } from "./infer.js";
import { openCsv } from "./open.js";
import { readSplit } from "./read.js";
import type { CsvSource, CsvSplit } from "./source.js";

export { writer } from "./writer.js";

export const reader: FormatReader<CsvSource, CsvSplit> = {
  async open(request) {
    const source = await openCsv(request);
    return { fields: source.fields, source };
  },

  survey: surveySplit,

  split({ files, ...shared }, { columns, maxPartitionBytes, splitBytes }) {
    return files.flatMap((file) =>
      partitionRanges(file.size, maxPartitionBytes, splitBytes).map((ranges) =>
        ranges.map((range) => ({ ...shared, ...range, file, columns })),
      ),
    );
  },

  fileOf: (split) => split.file,

  read: readSplit,
};
