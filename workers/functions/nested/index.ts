export const nestedFunctions = {};

export const nestedOperators = {};
