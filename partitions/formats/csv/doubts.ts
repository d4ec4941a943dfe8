import type { Field } from "../../types/data-type.js";
import type { OpenRequest } from "../format.js";
import type { Layout } from "./layout.js";

const PLAIN_NUMBER = /^[-+]?\d[\d.,]*$/;
const DIGITS = "[\\d０-９][\\d０-９.,． ]*";
/** With a currency, a percent sign, full-width digits, or a minus as typesetters and accountants write it. */
const DRESSED_NUMBER = new RegExp(String.raw`^[-\u2212(]?(\p{Sc} ?-?)?${DIGITS}[\p{Sc}%)-]?$`, "u");
const LONGEST_NUMBER = 50;

/** Says why columns that look like numbers in a file's first rows were inferred as text, and so sort as text. */
export function reportTextualNumbers(
  fields: readonly Field[],
  positions: readonly number[],
  { file, rows }: Layout,
  warn: OpenRequest["warn"],
): void {
  const afterUnits: string[] = [];
  fields.forEach(({ name, type }, column) => {
    if (type.kind !== "string") return;
    const cells = rows.map(({ cells }) => cells[positions[column]] ?? "");
    const isPlain = (cell: string): boolean => cell === "" || PLAIN_NUMBER.test(cell);
    const odd = cells.find((cell) => !isPlain(cell));
    if (odd === undefined) return;
    if (cells.every((cell) => isPlain(cell) || (cell.length <= LONGEST_NUMBER && DRESSED_NUMBER.test(cell)))) {
      const message = "Numbers with a currency, a unit or an unusual sign were kept as text. Clean them before a cast.";
      warn({ code: "CSV_NUMBERS_AS_TEXT", message, count: 1, example: `${file.name}, column \`${name}\`: ${odd}` });
    } else if (cells.slice(1).every(isPlain) && cells.filter((cell) => cell !== "").length > 2) {
      afterUnits.push(name);
    }
  });
  if (afterUnits.length < 2) return;
  const message = "Columns of numbers were read as text because of their first row, which may hold names or units.";
  warn({
    code: "CSV_NUMBERS_AS_TEXT",
    message,
    count: afterUnits.length,
    example: `${file.name}, column \`${afterUnits[0]}\``,
  });
}
