export const datetimeFunctions = {};

export const datetimeOperators = {};
