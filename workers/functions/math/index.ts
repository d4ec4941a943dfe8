import { integerDivision, remainders } from "./division.js";
import { roundings } from "./rounding.js";
import { signs } from "./signs.js";

export const mathFunctions = { Rounding: roundings, Signs: signs, Remainders: remainders };

export const mathOperators = { integerDivision };
