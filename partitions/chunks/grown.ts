import type { FixedValues } from "./vector.js";

/** The array, or a longer copy, with room for `length` entries. */
export function grown<T extends FixedValues>(array: T, length: number): T {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  longer.set(array);
  return longer;
}
