import type { Scratch } from "../kernels/scratch.js";
import { lasting, taskCopy } from "../kernels/task-memory.js";
import { ByteTable } from "./byte-table.js";
import { newLineage } from "./lineage.js";
import { takeWords } from "./take.js";
import { bytesVector, dictionaryVector, type BytesVector, type DictionaryVector, type Validity } from "./vector.js";

const MAX_ENTRIES = 1 << 16;
const MAX_BYTES = 4 << 20;
const MAX_TRANSLATIONS = 256;

/** One dictionary for a column, which a thread keeps from chunk to chunk. It only grows, so it is one lineage. */
export class GrowingDictionary {
  readonly table: ByteTable;
  private readonly lineage = newLineage();
  /** For each lineage that has been adopted, the codes here of its entries. */
  private readonly translations = new Map<string, Int32Array>();
  private snapshot?: BytesVector;

  constructor(scratch: Scratch) {
    this.table = new ByteTable(scratch);
  }

  get isFull(): boolean {
    return this.table.size > MAX_ENTRIES || this.table.byteSize > MAX_BYTES;
  }

  /** There has to be an entry. */
  vectorOf(codes: Int32Array, validity: Validity): DictionaryVector {
    if (this.snapshot?.length !== this.table.size) {
      const { offsets, data } = this.table.values;
      this.snapshot = lasting(() => bytesVector(taskCopy(offsets), taskCopy(data)));
    }
    return dictionaryVector(codes, this.snapshot, this.lineage, validity);
  }

  /** The same values by this dictionary's codes, while it has room. `recurs`: the vector's lineage will come again. */
  adopt(vector: DictionaryVector, recurs: boolean): DictionaryVector {
    const { dictionary, lineage, codes, validity } = vector;
    let translation = this.translations.get(lineage);
    if (translation === undefined || translation.length < dictionary.length) {
      if (this.isFull || dictionary.length > MAX_ENTRIES) return vector;
      translation = lasting(() => this.table.insert(dictionary));
      if (!recurs || this.translations.size >= MAX_TRANSLATIONS) this.translations.clear();
      this.translations.set(lineage, translation);
    }
    return this.vectorOf(takeWords(translation, codes), validity);
  }
}
