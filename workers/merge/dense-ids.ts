import { takeChunk, takeWords } from "../../partitions/chunks/take.js";
import { isValid } from "../../partitions/chunks/validity.js";
import type { Chunk, Validity, Vector } from "../../partitions/chunks/vector.js";
import { kernels } from "../../partitions/kernels/instance.js";
import { withScratch } from "../../partitions/kernels/scratch.js";
import { taskArray } from "../../partitions/kernels/task-memory.js";

/** How many values a range may span. Their ids then fit the processor's cache. */
const MAX_SPAN = 2 ** 18;
const NULL_PLACE = MAX_SPAN;
/** Fewer would not repay the array. */
const MIN_ROWS = 4096;

/**
 * Remembers the ids of one key whose values are small integers or a dictionary's codes, in an array by value. Only the
 * first row of each value then has to go to the hash table.
 */
export class DenseIds {
  /** An id plus 1 for each value from `least`; negative while it is being asked for. */
  private known?: Int32Array;
  private least = 0;
  private lineage?: string;

  /** `idsOf` gives the ids of some of the rows. Undefined if the keys are of another kind. */
  find(keys: Chunk, idsOf: (rows: Chunk) => Int32Array): Int32Array | undefined {
    const values = keys.columns.length === 1 && keys.length >= MIN_ROWS ? this.valuesOf(keys.columns[0]) : undefined;
    if (values === undefined) return undefined;
    const known = (this.known ??= new Int32Array(MAX_SPAN + 1));
    const ids = taskArray(Int32Array, keys.length);
    const firstRows = lookUp(values, keys.columns[0].validity, this.least, known, ids);
    if (firstRows.length === 0) return ids;
    const found = idsOf(takeChunk(keys, firstRows));
    const firstValues = takeWords(values, firstRows);
    for (let i = 0; i < found.length; i++) {
      known[isValid(keys.columns[0].validity, firstRows[i]) ? firstValues[i] - this.least : NULL_PLACE] = found[i] + 1;
    }
    resolve(ids, found);
    return ids;
  }

  private valuesOf(key: Vector): Int32Array | undefined {
    if (key.layout === "dictionary") {
      if (key.dictionary.length > MAX_SPAN) return undefined;
      if (key.lineage !== this.lineage) [this.known, this.least, this.lineage] = [undefined, 0, key.lineage];
      return key.codes;
    }
    if (key.layout !== "fixed" || key.width !== 1 || !(key.values instanceof Int32Array)) return undefined;
    const [least, greatest] = extremesOf(key.values, key.validity);
    if (greatest - least >= MAX_SPAN) return undefined;
    if (this.known === undefined || least < this.least || greatest >= this.least + MAX_SPAN) {
      this.known = undefined;
      this.least = Math.max(-(2 ** 31), Math.ceil((least + greatest + 1 - MAX_SPAN) / 2)) | 0;
    }
    return key.values;
  }
}

function extremesOf(values: Int32Array, validity: Validity): number[] {
  return withScratch((scratch) => {
    const both = scratch.words(2);
    kernels().validWordExtremes(scratch.address(values), scratch.address(validity), values.length, both.byteOffset);
    return [both[0], both[1]];
  });
}

/** Gives each row its id, or `-2 - n` if its value is the nth that is new, and lists the first rows of those. */
function lookUp(values: Int32Array, validity: Validity, least: number, known: Int32Array, ids: Int32Array): Int32Array {
  const firstRows = taskArray(Int32Array, ids.length);
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const place = isValid(validity, row) ? (values[row] - least) | 0 : NULL_PLACE;
    if (known[place] === 0) {
      firstRows[count++] = row;
      known[place] = -count;
    }
    ids[row] = known[place] - 1;
  }
  return firstRows.subarray(0, count);
}

function resolve(ids: Int32Array, found: Int32Array): void {
  for (let row = 0; row < ids.length; row++) if (ids[row] < 0) ids[row] = found[-2 - ids[row]];
}
