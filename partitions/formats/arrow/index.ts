import type { FormatReader } from "../format.js";
import { readSplit } from "./read.js";
import { openScan, splitScan, type ArrowSource, type ArrowSplit } from "./scan.js";

export { writer } from "./writer.js";

export const reader: FormatReader<ArrowSource, ArrowSplit> = {
  open: async (request) => openScan(request),
  split: splitScan,
  fileOf: (split) => split.file,
  read: readSplit,
};
