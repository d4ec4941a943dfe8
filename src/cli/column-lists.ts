import { Column } from "../api/column.js";
import { parseExpressionText } from "../sql/parse-text.js";

interface Item {
  /** The column whose name the item starts with, just as it is spelled. */
  readonly name?: string;
  /** What follows the name, or else the whole item. */
  readonly rest: string;
}

const AFTER_NAME = /^(\s+(asc|desc))?(\s+nulls\s+(first|last))?\s*(,|$)/i;
const QUOTED_OR_PUNCTUATION = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|[()[\],]/gs;

/** Expressions between commas. A column's name needs no backticks when it stands alone or before a sort order. */
export function expressionList(text: string, columns: readonly string[]): Column[] {
  return splitList(text, columns).map(
    ({ name, rest }) =>
      new Column(parseExpressionText(name === undefined ? rest : `\`${name.replaceAll("`", "``")}\`${rest}`)),
  );
}

/** Names between commas, with or without backticks. */
export function nameList(text: string, columns: readonly string[]): string[] {
  return splitList(text, columns).map(({ name, rest }) => (name === undefined ? unquoted(rest) : name + rest));
}

export function unquoted(name: string): string {
  return /^`(.*)`$/s.exec(name)?.[1].replaceAll("``", "`") ?? name;
}

function splitList(text: string, columns: readonly string[]): Item[] {
  const longestFirst = columns.filter((name) => name !== "").sort((a, b) => b.length - a.length);
  const items: Item[] = [];
  for (let left = text.trimStart(); ;) {
    const name = longestFirst.find((column) => startsItem(left, column));
    const tail = left.slice(name?.length ?? 0);
    const end = endOfItem(tail);
    items.push({ name: name && left.slice(0, name.length), rest: tail.slice(0, end).trimEnd() });
    if (end === tail.length) return items;
    left = tail.slice(end + 1).trimStart();
  }
}

function startsItem(text: string, name: string): boolean {
  return text.slice(0, name.length).toLowerCase() === name.toLowerCase() && AFTER_NAME.test(text.slice(name.length));
}

/** The place of the first comma outside quotes and brackets. */
function endOfItem(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(QUOTED_OR_PUNCTUATION)) {
    if (token === "," && depth === 0) return index;
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
  }
  return text.length;
}
