import fc from "fast-check";

/** Few values of each type, so that keys meet often, with those that break naive comparisons. */
const VALUES: Record<string, unknown[]> = {
  int: [0, 1, -1, 256, 2147483647, -2147483648],
  tinyint: [0, -128, 127],
  bigint: [0n, -1n, 4294967296n, 4294967295n, 9007199254740992n, 9007199254740993n, -(2n ** 63n), 2n ** 63n - 1n],
  double: [0, -0, NaN, Infinity, -Infinity, 1.5, -1.5, 5e-324],
  float: [0, -0, NaN, 0.5, -0.5],
  boolean: [true, false],
  string: ["", "a", "a\0", "ab", "abc", "abcd", "abcdefg", "B", "null", "é", "\uffff", "😀"],
  "decimal(38,2)": ["0.00", "-0.07", "0.07", "184467440737095516.16", "-999999999999999999999999999999999999.99"],
  "array<int>": [[], [null], [0], [0, 0], [0, null], [1]],
  "struct<a:string,b:int>": [
    { a: null, b: null },
    { a: "", b: 1 },
    { a: "x", b: null },
    { a: "x", b: 0 },
  ],
};

export const keyTypes = fc.array(fc.constantFrom(...Object.keys(VALUES)), { minLength: 1, maxLength: 3 });

/** Rows of the keys, and last the row's own number. */
export function rowsOf(types: string[], maxLength = 40) {
  const keys = fc.tuple(...types.map((type) => fc.constantFrom(null, ...VALUES[type])));
  return fc.array(keys, { maxLength, size: "max" }).map((rows) => rows.map((row, i): unknown[] => [...row, i]));
}

export function schemaOf(types: string[], last: string) {
  return [...types.map((type, i) => `k${i} ${type}`), `${last} int`].join(", ");
}

/** Spark's order, written plainly and apart from the engine: null first, NaN last, strings by their bytes. */
export function naiveCompare(type: string, a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (type === "string") return Buffer.compare(Buffer.from(a as string), Buffer.from(b as string));
  if (type.startsWith("decimal"))
    return naiveCompare(
      "bigint",
      ...([a, b].map((text) => BigInt((text as string).replace(".", ""))) as [bigint, bigint]),
    );
  if (typeof a === "object") {
    const [x, y] = [Object.values(a as object), Object.values(b as object)];
    const orders = x
      .slice(0, y.length)
      .map((item, i) => naiveCompare(type.startsWith("struct") && i === 0 ? "string" : "int", item, y[i]));
    return orders.find((order) => order !== 0) ?? x.length - y.length;
  }
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));
}
