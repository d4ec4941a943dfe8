import type { FormatReader } from "../format.js";
import { readSplit } from "./read/row-group.js";
import { openScan, splitScan, type ParquetSource, type ParquetSplit } from "./read/scan.js";

export { writer } from "./write/writer.js";

export const reader: FormatReader<ParquetSource, ParquetSplit> = {
  open: async (request) => openScan(request),
  split: splitScan,
  read: readSplit,
};
