import { conditionals } from "./conditionals.js";

export const generalFunctions = { Conditionals: conditionals };
