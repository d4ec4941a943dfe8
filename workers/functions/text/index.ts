export const textFunctions = {};

export const textOperators = {};
