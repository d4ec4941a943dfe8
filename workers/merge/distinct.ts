import { fixedVector, itemType, structVector, type StructVector, type Vector } from "../../partitions/chunks/vector.js";
import { arrayOf, INT, type DataType } from "../../partitions/types/data-type.js";
import { GroupedRows, membersOfLists, tupleOf, type Members } from "../functions/aggregate/grouped-rows.js";
import type { Accumulator } from "../functions/definition.js";
import type { KeyColumn } from "../task/merge.js";
import { encodeKeys } from "./encode-keys.js";
import { firstRowsOf, KeyTable } from "./key-table.js";
import { hashKeys } from "./keys.js";

/** The same layout with each map as the array of its entries, which a key can hold. */
function withoutMaps(type: DataType): DataType {
  if (type.kind === "array" || type.kind === "map") return arrayOf(withoutMaps(itemType(type)));
  return type.kind === "struct" ? tupleOf(type.fields.map((field) => withoutMaps(field.type))) : type;
}

/** Gathers each group's distinct arguments in order of first appearance, and aggregates them only at the end. */
export class Distinct implements Accumulator {
  private readonly table = new KeyTable();
  private readonly keys: readonly KeyColumn[];
  private readonly firsts: GroupedRows;

  constructor(
    types: readonly DataType[],
    private readonly createInner: () => Accumulator,
  ) {
    this.keys = [INT, ...types].map((type, column) => ({ type: withoutMaps(type), column }));
    this.firsts = new GroupedRows(tupleOf(types));
  }

  update(groups: Int32Array, _: number, args: readonly Vector[]): void {
    this.add({ groups, values: structVector(groups.length, args) });
  }

  merge(groups: Int32Array, _: number, state: Vector): void {
    this.add(membersOfLists(groups, state));
  }

  state(groupCount: number): Vector {
    return this.firsts.lists(groupCount);
  }

  result(groupCount: number): Vector {
    const inner = this.createInner();
    const { groups, values } = this.firsts.members();
    inner.update(groups, groupCount, (values as StructVector).fields);
    return inner.result(groupCount);
  }

  private add(members: Members): void {
    const { table } = this;
    const columns = [fixedVector(members.groups), ...(members.values as StructVector).fields];
    const keys = encodeKeys({ length: members.groups.length, columns }, this.keys);
    const sizeBefore = table.size;
    const ids = table.insert(keys, hashKeys(keys));
    this.firsts.add(members, firstRowsOf(ids, sizeBefore, table.size));
  }
}
