import { stringSql } from "./sql-text.js";

/**
 * A field of two letters, such as `dd`, that is outside quotes and touches no other digits. Volley reads one digit there,
 * as Spark does for the single letter. It means the same to Java and to JavaScript.
 */
const LONE_PAIR = new RegExp(
  [
    String.raw`(?<![ydDHhKkmsS][\[\]]{0,4})(?<!(?<![ML])[ML]{1,2}[\[\]]{0,4})`,
    String.raw`([MLdHhKkms])(?<!MM|LL)\1`,
    String.raw`(?![\[\]]*(?:\1|[ydDHhKkmsS]|[ML](?![ML]{2})))`,
    "(?=(?:[^']*'[^']*')*[^']*$)",
  ].join(""),
  "g",
);

/** The pattern with which Spark parses what Volley does with the given one. */
export function lenientPattern(pattern: string): string {
  return pattern.replace(LONE_PAIR, "$1");
}

/** The same, for a pattern that the cluster computes. */
export function lenientPatternSql(sql: string): string {
  return `regexp_replace(${sql}, ${stringSql(LONE_PAIR.source)}, ${stringSql("$1")})`;
}
