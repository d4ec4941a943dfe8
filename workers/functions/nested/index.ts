import { access, subscripts } from "./access.js";
import { constructors } from "./constructors.js";

export const nestedFunctions = { "Making arrays, maps and structs": constructors, "Sizes and elements": access };

export const nestedOperators = { subscripts };
