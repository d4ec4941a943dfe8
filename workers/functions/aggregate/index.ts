import { countsAndSums } from "./counts-and-sums.js";
import { picks } from "./picks.js";

export const aggregateFunctions = { "Counts and sums": countsAndSums, "Picking a value": picks };
