import type { SampleRow } from "./sample.js";

const MAX_TITLE_ROWS = 20;
const NUMBER_OR_DATE = /^[-+]?\d[\d.,:/ -]*$/;

function filledCells({ cells }: SampleRow): number {
  return cells.reduce((count, cell) => count + (cell === "" ? 0 : 1), 0);
}

/** The number of fields that most rows have; of two that are as common, the greater. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** How many rows stand above the header. Where there is doubt, none: the first row is the header. */
export function countTitleRows(rows: readonly SampleRow[]): number {
  const width = usualWidth(rows.slice(rows.length >> 1));
  const couldBeTitle = (row: SampleRow): boolean => {
    const filled = filledCells(row);
    if (filled > Math.max(1, width / 2)) return false;
    // A header whose first name is empty stands over an index column.
    return filled === 0 || row.cells.length < width || row.cells[0] !== "";
  };
  const count = rows.findIndex((row) => !couldBeTitle(row));
  if (width < 2 || count <= 0 || count > MAX_TITLE_ROWS) return 0;

  const [titles, header, body] = [rows.slice(0, count), rows[count], rows.slice(count + 1)];
  const names = header.cells.filter((cell) => cell !== "");
  if (header.suspect || names.length < width - 1) return 0;
  const isSetApart = header.followsGap || filledCells(titles[count - 1]) === 0;
  const isNarrow = titles.every(({ cells }) => cells.length < width);
  if (names.some((name) => NUMBER_OR_DATE.test(name))) return isSetApart && isNarrow && width > 2 ? count : 0;

  const headsNumbers = body.some(({ cells }) => cells.some((cell) => NUMBER_OR_DATE.test(cell)));
  const isPhrase = titles.some(({ cells }) => /\s.*\s|\s.*\d/.test(cells[0]));
  return isSetApart || headsNumbers || isPhrase || (isNarrow && width > 2) ? count : 0;
}
