import type { ByteSink } from "../bytes.js";

/** Writes values of `width` bits, from 1 to 31, as Parquet's mix of repeated and bit-packed runs. */
export function writeHybrid(values: Int32Array, width: number, sink: ByteSink): void {
  // A shorter run saves less than its header, and the next run's, would cost.
  const shortestRun = Math.max(8, Math.ceil(64 / width));
  let packedFrom = 0;
  // A packed run holds whole groups of eight, so a repeated one can begin only after a group.
  for (let at = 0; at + shortestRun <= values.length;) {
    const value = values[at];
    let end = at + 1;
    if (values[at + shortestRun - 1] === value) while (end < values.length && values[end] === value) end++;
    if (end - at < shortestRun) {
      at += 8;
      continue;
    }
    writePacked(values, packedFrom, at, width, sink);
    writeRun(value, end - at, width, sink);
    packedFrom = at = end;
  }
  writePacked(values, packedFrom, values.length, width, sink);
}

export function writeRun(value: number, count: number, width: number, sink: ByteSink): void {
  sink.varint(count * 2);
  for (let shift = 0; shift < width; shift += 8) sink.byte(value >> shift);
}

function writePacked(values: Int32Array, start: number, end: number, width: number, sink: ByteSink): void {
  if (start === end) return;
  const groups = (end - start + 7) >> 3;
  sink.varint(groups * 2 + 1);
  sink.reserve(groups * width + 4);
  const { view } = sink;
  let { at } = sink;
  let word = 0;
  let filled = 0;
  for (let i = start; i < end; i++) {
    const value = values[i];
    word |= value << filled;
    filled += width;
    if (filled >= 32) {
      view.setInt32(at, word, true);
      at += 4;
      filled -= 32;
      word = value >> (width - filled);
    }
  }
  sink.at += groups * width;
  for (; at < sink.at; at += 4, word = 0) view.setInt32(at, word, true);
}
