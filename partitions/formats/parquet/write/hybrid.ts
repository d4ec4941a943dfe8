import { kernels } from "../../../kernels/instance.js";
import { withScratch } from "../../../kernels/scratch.js";
import type { ByteSink } from "../bytes.js";

/** Writes values of `width` bits, from 1 to 31, as Parquet's mix of repeated and bit-packed runs. */
export function writeHybrid(values: Int32Array, width: number, sink: ByteSink): void {
  withScratch((scratch) => {
    // Every eight values may have a header of their own, and the last are padded.
    const runs = scratch.bytes(((values.length >> 3) + 2) * (width + 10));
    sink.append(runs.subarray(0, kernels().packRuns(scratch.address(values), values.length, width, runs.byteOffset)));
  });
}

export function writeRun(value: number, count: number, width: number, sink: ByteSink): void {
  sink.varint(count * 2);
  for (let shift = 0; shift < width; shift += 8) sink.byte(value >> shift);
}
