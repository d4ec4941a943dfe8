import { VolleyError } from "../../errors.js";

export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const SLASH = 0x2f;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

/** What a tokenizer takes beyond standard JSON, under the names of Spark's options. */
export interface JsonDialect {
  readonly allowSingleQuotes: boolean;
  readonly allowNonNumericNumbers: boolean;
  readonly allowComments: boolean;
  readonly allowUnquotedFieldNames: boolean;
  readonly allowNumericLeadingZeros: boolean;
  readonly allowBackslashEscapingAnyCharacter: boolean;
  readonly allowUnquotedControlChars: boolean;
}

export const SPARK_DIALECT: JsonDialect = {
  allowSingleQuotes: true,
  allowNonNumericNumbers: true,
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowNumericLeadingZeros: false,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

/** The spellings of what is not a finite number, bare or in quotes. */
export const NON_NUMERIC: ReadonlyMap<string, number> = new Map([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["+Infinity", Infinity],
  ["+INF", Infinity],
  ["-Infinity", -Infinity],
  ["-INF", -Infinity],
]);

export class JsonSyntaxError extends VolleyError {
  constructor(
    readonly reason: string,
    /** In bytes from the start of the text. */
    readonly offset: number,
  ) {
    super("MALFORMED_RECORD_IN_PARSING", `The JSON is malformed at byte ${offset}: ${reason}.`);
  }
}
