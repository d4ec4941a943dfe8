import { asNullable, type Field, structOf } from "../../../partitions/types/data-type.js";
import { typeToJson } from "../../../partitions/types/type-json.js";
import type { RemoteSource } from "../translate/sources.js";

/** What opening files or a table on the cluster has found. */
export interface Opened {
  readonly fields: readonly Field[];
  readonly source: RemoteSource;
}

/** A schema as Spark's readers take it. */
export function schemaText(fields: readonly Field[] | undefined): string | undefined {
  return fields && JSON.stringify(typeToJson(asNullable(structOf(fields))));
}
