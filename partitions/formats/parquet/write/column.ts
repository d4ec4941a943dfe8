import { countNulls } from "../../../chunks/validity.js";
import type { Scratch } from "../../../kernels/scratch.js";
import { bitWidth, ByteSink } from "../bytes.js";
import { Encoding, PageType } from "../thrift/enums.js";
import { struct } from "../thrift/structs.js";
import { buildDictionary } from "./dictionary.js";
import { writeHybrid, writeRun } from "./hybrid.js";
import { PageWriter } from "./pages.js";
import { plainBytes, storedValues, writePlain } from "./plain.js";
import type { ShreddedLeaf } from "./shred.js";
import { type Bounds, boundsOf } from "./statistics.js";

export interface WrittenColumn {
  readonly entries: number;
  readonly nulls: number;
  readonly bounds?: Bounds;
  readonly bytes: number;
  readonly uncompressedBytes: number;
  /** Of the page that comes first, if there is a dictionary; else 0. */
  readonly dictionaryBytes: number;
}

const PAGE_BYTES = 2 ** 20;

const body = new ByteSink();

export function writeColumn(
  leaf: ShreddedLeaf,
  codec: number,
  emit: (bytes: Uint8Array) => void,
  scratch: Scratch,
): WrittenColumn {
  const values = storedValues(leaf);
  const coded = buildDictionary(values, leaf.vector.layout === "dictionary", scratch);
  const pages = new PageWriter(codec, emit);
  if (coded) {
    const { count } = coded.entries;
    body.at = 0;
    writePlain(coded.entries, 0, count, body);
    const dictionary_page_header = struct("DictionaryPageHeader", { num_values: count, encoding: Encoding.PLAIN });
    pages.write({ type: PageType.DICTIONARY, dictionary_page_header }, body.written());
  }
  const dictionaryBytes = pages.bytes;

  const codeWidth = coded ? Math.max(1, bitWidth(coded.entries.count - 1)) : 0;
  const valueBytes = coded ? (values.count * codeWidth) / 8 : plainBytes(values);
  // A page begins at a whole byte of a bitmap.
  const pageEntries =
    (leaf.presence ? 8 : 1) *
    Math.ceil(leaf.entries / (leaf.presence ? 8 : 1) / Math.max(1, Math.round(valueBytes / PAGE_BYTES)));
  for (let start = 0, firstValue = 0; start < leaf.entries;) {
    const end = rowBoundary(leaf, start + pageEntries);
    const endValue = end === leaf.entries ? values.count : firstValue + countValues(leaf, start, end);
    body.at = 0;
    if (leaf.repetitions) writeLevels(leaf.repetitions, start, end, leaf.maxRepetition);
    if (leaf.presence) writePresence(leaf.presence, start, end);
    else writeLevels(leaf.definitions, start, end, leaf.maxDefinition);
    if (coded) {
      body.byte(codeWidth);
      writeHybrid(coded.codes.subarray(firstValue, endValue), codeWidth, body);
    } else writePlain(values, firstValue, endValue, body);
    const data_page_header = struct("DataPageHeader", {
      num_values: end - start,
      encoding: coded ? Encoding.RLE_DICTIONARY : Encoding.PLAIN,
      definition_level_encoding: Encoding.RLE,
      repetition_level_encoding: Encoding.RLE,
    });
    pages.write({ type: PageType.DATA, data_page_header }, body.written());
    [start, firstValue] = [end, endValue];
  }
  return {
    entries: leaf.entries,
    nulls: leaf.entries - values.count,
    bounds: boundsOf(leaf.type, coded?.entries ?? values),
    bytes: pages.bytes,
    uncompressedBytes: pages.uncompressedBytes,
    dictionaryBytes,
  };
}

/** The first entry from `at` on that begins a row, or the end. */
function rowBoundary({ entries, repetitions }: ShreddedLeaf, at: number): number {
  if (at >= entries) return entries;
  const boundary = repetitions === null ? at : repetitions.indexOf(0, at);
  return boundary < 0 ? entries : boundary;
}

function countValues({ presence, definitions, maxDefinition }: ShreddedLeaf, start: number, end: number): number {
  if (presence) return end - start - countNulls(presence.subarray(start >> 3), end - start);
  if (definitions === null) return end - start;
  let count = 0;
  for (let i = start; i < end; i++) if (definitions[i] === maxDefinition) count++;
  return count;
}

/** Null levels are all `max`. Their size comes before them. */
function writeLevels(levels: Int32Array | null, start: number, end: number, max: number): void {
  body.int32(0);
  const from = body.at;
  if (levels === null) writeRun(max, end - start, bitWidth(max), body);
  else writeHybrid(levels.subarray(start, end), bitWidth(max), body);
  body.view.setInt32(from - 4, body.at - from, true);
}

function writePresence(bitmap: Uint8Array, start: number, end: number): void {
  const bytes = bitmap.subarray(start >> 3, (end + 7) >> 3);
  body.int32(0);
  const from = body.at;
  body.varint(2 * bytes.length + 1);
  body.append(bytes);
  // The padding has to be the same every time.
  if (end % 8 !== 0) body.bytes[body.at - 1] &= (1 << (end % 8)) - 1;
  body.view.setInt32(from - 4, body.at - from, true);
}
