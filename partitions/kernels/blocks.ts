import { VolleyError } from "../errors.js";
import { kernelInstance, MAX_PAGES, PAGE_BYTES } from "./instance.js";

/** What a kernel may touch beyond the end of an array. */
const PADDING = 64;
const LARGE_BLOCK = 64 * 2 ** 20;
const LEAST_GROWTH_PAGES = 256;

/** The addresses of free blocks, by size. The last to be freed is the next to be used, as it is still in the cache. */
const freeBlocks = new Map<number, number[]>();
/** Each time the memory grows it gets another handle, and the old ones stay good. */
const handles = new WeakSet<ArrayBufferLike>();
let buffer = new SharedArrayBuffer(0);
let top = PAGE_BYTES;

export function kernelBuffer(): SharedArrayBuffer {
  return buffer;
}

export function isInKernelMemory(array: ArrayBufferView): boolean {
  return handles.has(array.buffer);
}

/** Sizes are few, so that blocks get used again. The part of one that is never touched takes no real memory. */
export function blockSizeFor(bytes: number): number {
  const padded = bytes + PADDING;
  return padded > LARGE_BLOCK ? Math.ceil(padded / LARGE_BLOCK) * LARGE_BLOCK : 1 << (32 - Math.clz32(padded - 1));
}

export function allocateBlock(size: number): number {
  const reused = freeBlocks.get(size)?.pop();
  if (reused !== undefined) return reused;
  if (top + size > buffer.byteLength) grow(top + size);
  return (top += size) - size;
}

export function freeBlock(address: number, size: number): void {
  const free = freeBlocks.get(size);
  if (free === undefined) freeBlocks.set(size, [address]);
  else free.push(address);
}

function grow(bytes: number): void {
  const { memory } = kernelInstance();
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages >= MAX_PAGES) throw new VolleyError("VALUE_TOO_LARGE", "One task needs more than 4 GB to work in.");
  const present = memory.buffer.byteLength / PAGE_BYTES;
  memory.grow(Math.min(MAX_PAGES - 1, Math.max(pages + LEAST_GROWTH_PAGES, 2 * present)) - present);
  handles.add((buffer = memory.buffer));
}
