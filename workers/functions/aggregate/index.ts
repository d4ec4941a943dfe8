import { countsAndSums } from "./counts-and-sums.js";

export const aggregateFunctions = { "Counts and sums": countsAndSums };
