/**
 * Stands in for `string-width` in the bundled yargs, which lays out the help on every run. That package loads Unicode
 * tables for longer than a small job takes, and the help is ASCII.
 */
export default function helpWidth(text: string): number {
  return text.length;
}
