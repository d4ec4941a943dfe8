import { encodings } from "./encodings.js";
import { joining } from "./joining.js";
import { letterCase } from "./letter-case.js";
import { like } from "./like.js";
import { measures } from "./measures.js";
import { regularExpressions } from "./regular-expressions.js";
import { slicing } from "./slicing.js";
import { trimming } from "./trimming.js";

export const textFunctions = {
  "String length": measures,
  "Letter case": letterCase,
  Trimming: trimming,
  "Parts of strings": slicing,
  "Joining strings": joining,
  "LIKE patterns": like,
  "Regular expressions": regularExpressions,
  "Hexadecimal and Base64": encodings,
};

export const textOperators = {};
