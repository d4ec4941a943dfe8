import { describe, expect, it } from "vitest";
import { readCsv } from "./harness.js";

const INFERRED = { header: true, inferSchema: true };

describe("what may not be meant as it is read", () => {
  it.each(["$1.5", "1.5 €", "15%", "(1.5)", "1.5-", "−1.5", "１．５"])(
    "is reported for the number %s",
    async (value) => {
      const { rows, codes } = await readCsv(`id,amount\n1,2.5\n2,${value}\n`, INFERRED);
      expect([rows[1], codes]).toEqual([[2, value], ["CSV_NUMBERS_AS_TEXT"]]);
    },
  );

  it("is reported for a row of units, and for one of totals", async () => {
    expect((await readCsv("mass,size\nkg,m\n1,2\n3,4\n", INFERRED)).codes).toEqual(["CSV_NUMBERS_AS_TEXT"]);
    const { rows, codes } = await readCsv("item,n\na,1\nb,2\nTotal,3\n", INFERRED);
    expect([rows.length, codes]).toEqual([3, ["CSV_TOTAL_ROW"]]);
  });

  it("is reported for a file that lacks its given separator", async () => {
    const { names, warnings } = await readCsv("a;b\n1;2\n", { header: true, sep: "\t" });
    expect(names).toEqual(["a;b"]);
    expect(warnings[0].message).toContain('most lines hold ";"');
    expect((await readCsv("name\nSmith, J\n", { header: true, sep: "\t" })).codes).toEqual([]);
  });

  it("does not include codes, phone numbers or a total before the end", async () => {
    const text = "item,code,zip,phone\nTotal,C536,007,555-0100\nb,537,008,(555) 0101\nc,538,009,555-0102\n";
    expect((await readCsv(text, INFERRED)).codes).toEqual([]);
  });
});
