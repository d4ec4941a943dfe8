import { VolleyError } from "../../partitions/errors.js";
import type { StructField, StructType } from "./types.js";

/** A rule that picks a frame's columns, in the frame's order. `cs` makes them; a list of columns may hold them. */
export class Selector {
  /** @internal */
  constructor(/** @internal */ readonly accepts: (field: StructField) => boolean) {}

  /** The columns that both pick. */
  and(other: Selector): Selector {
    return this.combine(other, (mine, theirs) => mine && theirs);
  }

  /** The columns that either picks. */
  or(other: Selector): Selector {
    return this.combine(other, (mine, theirs) => mine || theirs);
  }

  /** The columns that exactly one of the two picks. */
  xor(other: Selector): Selector {
    return this.combine(other, (mine, theirs) => mine !== theirs);
  }

  /** The columns that this picks and the other does not. */
  minus(other: Selector): Selector {
    return this.combine(other, (mine, theirs) => mine && !theirs);
  }

  /** All other columns. */
  not(): Selector {
    return new Selector((field) => !this.accepts(field));
  }

  /** The names that it picks from a frame, for a place that sees no frame: a window, or a function of `F`. */
  names(frame: { readonly schema: StructType }): string[] {
    return frame.schema.fields.filter((field) => this.accepts(field)).map(({ name }) => name);
  }

  private combine(other: Selector, keep: (mine: boolean, theirs: boolean) => boolean): Selector {
    if (other instanceof Selector) return new Selector((field) => keep(this.accepts(field), other.accepts(field)));
    throw new VolleyError("NOT_SELECTOR", "A selector combines only with another. For a name, use cs.byName(name).");
  }
}

/** A column's name, or a selector of several. */
export type NameOrSelector = string | Selector;

/** One name or selector, or a list of them. */
export type ColumnNames = NameOrSelector | readonly NameOrSelector[];
