import { parsing } from "./parsing.js";

export const datetimeFunctions = { "Reading dates and times": parsing };

export const datetimeOperators = {};
