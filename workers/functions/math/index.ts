export const mathFunctions = {};

export const mathOperators = {};
