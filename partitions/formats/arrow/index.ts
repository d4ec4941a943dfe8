import type { FormatReader } from "../format.js";
import { readSplit } from "./read.js";
import { type ArrowSource, type ArrowSplit, openScan, splitScan } from "./scan.js";

export { writer } from "./writer.js";

export const reader: FormatReader<ArrowSource, ArrowSplit> = {
  open: async (request) => openScan(request),
  split: splitScan,
  fileOf: (split) => split.file,
  read: readSplit,
};
