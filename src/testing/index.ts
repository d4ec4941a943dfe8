export { showOutputToDf } from "../helpers/index.js";
export { assertColumnEqual, assertDataFrameEqual, assertSchemaEqual, type FrameOrRows } from "./assertions.js";
export { matchers, type DataFrameMatchers } from "./matchers.js";
export type { DataFrameOptions, SchemaOptions, ValueOptions } from "./options.js";
export { assertPartitionIndependent } from "./partition-independence.js";
