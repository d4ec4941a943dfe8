import type { Validity } from "./vector.js";

export function isValid(validity: Validity, row: number): boolean {
  return validity === null || (validity[row >> 3] & (1 << (row & 7))) !== 0;
}

export function allValid(rows: number): Uint8Array {
  return new Uint8Array((rows + 7) >> 3).fill(0xff);
}

export function setNull(validity: Uint8Array, row: number): void {
  validity[row >> 3] &= ~(1 << (row & 7));
}

/** Drops a bitmap that began as `allValid` and marks no null. */
export function unlessAllValid(validity: Uint8Array): Validity {
  for (let i = 0; i < validity.length; i++) if (validity[i] !== 0xff) return validity;
  return null;
}

export function countNulls(validity: Validity, rows: number): number {
  if (validity === null) return 0;
  let nulls = rows;
  for (let row = 0; row < rows; row++) nulls -= (validity[row >> 3] >> (row & 7)) & 1;
  return nulls;
}

/** Marks in `target`, from row `at`, the nulls among rows `[start, end)` of `source`. */
export function copyNulls(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): void {
  for (let row = start; row < end; row += 8, at += 8) {
    const bits = (source[row >> 3] | (source[Math.min(row + 7, end - 1) >> 3] << 8)) >> (row & 7);
    const nulls = (~bits & ((1 << Math.min(8, end - row)) - 1)) << (at & 7);
    target[at >> 3] &= ~nulls;
    target[Math.min((at >> 3) + 1, target.length - 1)] &= ~(nulls >> 8);
  }
}
