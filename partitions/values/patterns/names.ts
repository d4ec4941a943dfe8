import type { FieldToken } from "./pattern.js";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const QUARTERS = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];

/** The English names of a field's values, from the value 1 up; undefined for a field that is not written in words. */
export function namesOf({ letter, count }: FieldToken): readonly string[] | undefined {
  const sized = (names: string[]): string[] => (count === 4 ? names : names.map((name) => name.slice(0, 3)));
  switch (letter) {
    case "G":
      return count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];
    case "a":
      return ["AM", "PM"];
    case "E":
      return sized(WEEKDAYS);
    case "M":
    case "L":
      return count < 3 ? undefined : sized(MONTHS);
    case "Q":
    case "q":
      if (count < 3) return undefined;
      return count === 4 ? QUARTERS : ["Q1", "Q2", "Q3", "Q4"];
    default:
      return undefined;
  }
}
