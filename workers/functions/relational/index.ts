import { ids, rowIndex } from "./ids.js";

export const relationalFunctions = { "Ids and partitions": ids };

export const relationalOperators = { rowIndex };
