/** The table of test/spark/tables.sql that has a column of each type, with edge values. */
export const TABLE = "assorted";
export const ROW_IDS = [1, 2, 3, 4, 5, 6, 7, 8];

export const ZONES = ["UTC", "America/New_York", "Asia/Kolkata", "Australia/Lord_Howe", "Europe/Berlin", "-03:30"];

const items = (text: string): string[] => text.split(/ \| |\s*\n\s*/);
const quoted = (text: string): string[] => items(text).map((item) => `'${item}'`);

export const LITERALS =
  items(`NULL | true | false | 0 | 1 | 2 | -1 | 3 | 10 | 64 | 2147483647 | 1Y | -128Y | 5S | 7L | -9223372036854775808L
  1.5 | -0.5 | 0.00 | 2.345 | 0.00000001 | 12345678901234567890.5 | 0.5D | -0.0D | 1e10 | 2.5F | CAST('NaN' AS DOUBLE)
  '' | 'a' | 'Tea' | ',' | ' ' | '7' | '-1.5' | '1e2' | 'true' | 'é' | '2024-03-07' | '2024-11-03 01:30:00' | X'41' | X''
  DATE '2000-02-29' | TIMESTAMP '2024-03-31 02:30:00' | TIMESTAMP_NTZ '1999-12-31 23:59:59.25'
  INTERVAL 1 DAY | INTERVAL '1 02:03:04.5' DAY TO SECOND | INTERVAL -90 MINUTES | INTERVAL 1 MONTH | INTERVAL '-1-2' YEAR TO MONTH
  array(1.5, NULL) | array(0.0D, 2D) | array() | array(array(1), array(2, 3)) | array(struct(1, 'a'), struct(2, 'b')) | map(1, 'a', 2, NULL)`);

export const TYPES =
  items(`BOOLEAN | TINYINT | SMALLINT | INT | BIGINT | FLOAT | DOUBLE | DECIMAL(5,2) | DECIMAL(20,0) | DECIMAL(38,18)
  STRING | BINARY | DATE | TIMESTAMP | TIMESTAMP_NTZ | INTERVAL DAY TO SECOND | INTERVAL YEAR TO MONTH
  ARRAY<STRING> | ARRAY<DOUBLE> | ARRAY<TINYINT> | MAP<STRING, BIGINT> | STRUCT<x: STRING, y: STRING>`);

export const OPERATORS =
  items(`$ + $ | $ - $ | $ * $ | $ / $ | $ % $ | $ DIV $ | - $ | ~ $ | $ & $ | $ ^ $ | $ || $ | $ << $ | $ >>> $
  $ = $ | $ <> $ | $ < $ | $ <= $ | $ > $ | $ >= $ | $ <=> $ | $ IS DISTINCT FROM $ | $ IN ($, $) | $ NOT IN ($, $) | $ BETWEEN $ AND $
  ? AND ? | ? OR ? | NOT ? | ? IS NOT TRUE | $ IS NULL | CASE WHEN ? THEN $ ELSE $ END | CASE WHEN ? THEN $ END | CASE $ WHEN $ THEN $ END`);

const SMALL = items("0 | 1 | 2 | 3 | -1 | -2 | 5 | 12 | NULL | id | '2'");
const DATE_FORMATS = quoted(
  `yyyy-MM-dd | yyyy-M-d | yyyy-MM-dd HH:mm:ss | d MMM yy | EEEE, MMMM d | h:mm a | yyyyMMdd | D | HH:mm:ss.SSS XXX | yyyy QQQ | H`,
);
const NUMBER_FORMATS = quoted("999 | S99.99 | 0,000 | 9.9MI | $99");

/**
 * Arguments that random values would rarely make sense for, by `function.parameter` or by parameter. Sizes are among
 * them, as a huge one would only exhaust Spark's memory.
 */
export const ARGUMENTS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(
    ["count", "length", "scale", "position", "threshold", "group", "part", "n", "buckets", "offset"].map((name) => [
      name,
      SMALL,
    ]),
  ),
  ...Object.fromEntries(
    ["contains", "startswith", "endswith", "instr", "locate", "position", "replace"].map((name) => [
      `${name}.part`,
      items("'a' | '' | 'e ' | ',' | s | u | '😀' | 1 | NULL"),
    ]),
  ),
  ...Object.fromEntries(["upper", "lower", "digit", "other"].map((name) => [name, items("'*' | 'q' | NULL")])),
  ...Object.fromEntries(
    ["zone", "convert_timezone.source", "convert_timezone.target"].map((name) => [
      name,
      ZONES.map((zone) => `'${zone}'`),
    ]),
  ),
  ...Object.fromEntries(
    ["like", "ilike"].map((name) => [`${name}.pattern`, quoted("% | _ | %a% | b%T | %\\\\_9% | 1_ | ")]),
  ),
  ...Object.fromEntries(
    ["printf", "format_string"].map((name) => [
      `${name}.format`,
      quoted("%s | %5s!%-4s! | %d | %08.2f | %x | %b | %,d | %e"),
    ]),
  ),
  ...Object.fromEntries(["fromBase", "toBase"].map((name) => [name, items("2 | 10 | 16 | 36 | -10 | 1")])),
  ...Object.fromEntries(["pairDelimiter", "keyValueDelimiter"].map((name) => [name, quoted(", | : | - | e")])),
  ...Object.fromEntries(["ignoreNulls", "ascending", "deterministic"].map((name) => [name, ["true", "false"]])),
  format: DATE_FORMATS,
  "to_number.format": NUMBER_FORMATS,
  "try_to_number.format": NUMBER_FORMATS,
  "parse_url.url": [...quoted("https://ann@example.com:80/a/b?x=1&y=#top | /just/path?x"), "s"],
  "parse_url.part": quoted("HOST | PATH | QUERY | REF | PROTOCOL | FILE | AUTHORITY | USERINFO"),
  "sha2.bits": items("0 | 224 | 256 | 384 | 512 | 1"),
  "extract.field": quoted("YEAR | SECOND | DOW | WEEK | DAY | HOUR | MONTH"),
  placesOrPattern: items("0 | 2 | 5 | -1 | '#,##0.0' | '000'"),
  pattern: quoted("a | (\\\\d+) | ([a-z])(e)? | \\\\s+ | , | ^. | (?i)t | .$ | x*"),
  escape: quoted("! | /"),
  charset: quoted("UTF-8 | UTF-16 | ISO-8859-1 | US-ASCII"),
  unit: quoted("YEAR | quarter | MM | week | DAY | hour | SECOND | nonsense"),
  weekday: quoted("Mon | SU | friday | nonsense"),
  field: quoted("YEAR | SECOND | DOW | WEEK | DAY | HOUR | MONTH | YEAROFWEEK | DOY | MINUTE"),
  json: ["u", "to_json(st)", "to_json(a)", ...quoted('[1, "x", {"a": 2}] | {"a": {"b": 1.50}, "b": []}')],
  path: quoted("$ | $.a | $.b[0] | $[1] | $.b[*] | $.n"),
  schema: quoted("a INT, b ARRAY<DOUBLE> | n BIGINT, s STRING | ARRAY<STRING> | MAP<STRING, STRING>"),
  options: ["map('timestampFormat', 'yyyy/MM/dd')", "map('ignoreNullFields', 'false')"],
  seed: items("0 | 42 | -7L"),
  fraction: items("0 | 0.25 | 0.5 | 1 | array(0.1, 0.9)"),
  frequency: items("1 | 3 | id"),
  accuracy: items("100 | 10000"),
  deviation: items("0.05 | 0.1"),
  delimiter: quoted(", | a |   | "),
};

/** Whole argument lists, for calls whose arguments depend on one another. `$` is any expression. */
export const ARGUMENT_LISTS: Readonly<Record<string, readonly string[]>> = {
  sequence: items(
    "b, 3 | id, -2, -3 | 1L, id, 2 | 1, id, -1 | dt, dt + 3 | t, t + INTERVAL 2 DAYS, INTERVAL 13 HOURS | n, n + INTERVAL 70 DAYS, INTERVAL 1 MONTH",
  ),
  named_struct: items("'p', $ | 'p', $, 'q', $"),
  map: items("$, $ | $, $, $, $"),
  decode: items("y, 'UTF-8' | y, 'ISO-8859-1' | $, $, $ | $, $, $, $"),
  make_timestamp: items("2024, id, 31, b, 30, m | 2024, 3, 10, 2, id, 60 | h, id, id, 0, 0, 1.5, 'Asia/Tokyo' | dt"),
  unix_timestamp: items("$ | u, 'yyyy-M-d' | $, 'yyyy-MM-dd'"),
  mode: items("$, true"),
};

/** Their answers differ from run to run, or belong to a clause or a file. */
export const UNCOMPARABLE = new Set(
  items("current_date | curdate | current_timestamp | now | grouping | grouping_id | input_file_name"),
);
