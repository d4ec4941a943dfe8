import type { Vector } from "../../chunks/vector.js";

/** The end of a cell that holds no value. */
export const NULL_END = -1;

/** Bytes that a builder may read past the end of the last cell. */
export const CELL_PADDING = 8;

/** Some rows of cut-up text. A cell is a start and an end in `bounds`, and each row takes `stride` numbers. */
export interface Cells {
  readonly bytes: Uint8Array;
  /** Over the same memory as `bytes`. */
  readonly view: DataView;
  readonly bounds: Int32Array;
  readonly stride: number;
  readonly rows: number;
}

/** Gathers one column of a chunk in memory of its own, which it uses again for the next chunk. */
export interface ColumnBuilder {
  /** Appends the cell at `position` of each row. */
  append(cells: Cells, position: number): void;
  /** A copy of the rows so far, which leaves the builder empty. */
  finish(): Vector;
}
