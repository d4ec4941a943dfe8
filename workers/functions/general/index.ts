import { conditionals } from "./conditionals.js";
import { hashes } from "./hashes.js";

export const generalFunctions = { Conditionals: conditionals, Hashes: hashes };
