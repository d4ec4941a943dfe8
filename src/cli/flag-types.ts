import { UsageError } from "./failures.js";

/** yargs gives an array for a flag that is repeated. */
type Given = string | string[];

interface ValueFlag<T> {
  readonly type: "string";
  readonly requiresArg: boolean;
  readonly describe: string;
  readonly coerce: (given: Given) => T;
}

export type Pair = readonly [name: string, value: string];

function valueFlag<T>(describe: string, coerce: (given: Given) => T): ValueFlag<T> {
  return { type: "string", requiresArg: true, describe, coerce };
}

function only(flag: string, given: Given): string {
  if (typeof given === "string") return given;
  throw new UsageError(`--${flag} can be given only once.`);
}

export function textFlag(flag: string, describe: string): ValueFlag<string> {
  return valueFlag(describe, (given) => only(flag, given));
}

export function repeatedFlag(describe: string): ValueFlag<string[]> {
  return valueFlag(describe, (given) => [given].flat());
}

export function countFlag(flag: string, least: number, describe: string): ValueFlag<number> {
  return valueFlag(describe, (given) => {
    const text = only(flag, given);
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new UsageError(`--${flag} takes a whole number from ${least} up, not ${JSON.stringify(text)}.`);
  });
}

export function choiceFlag<Choice extends string>(
  flag: string,
  choices: readonly Choice[],
  describe: string,
): ValueFlag<Choice> & { readonly values: readonly Choice[] } {
  const checked = valueFlag(`${describe} (${choices.join(", ")})`, (given) => {
    const text = only(flag, given);
    const choice = choices.find((each) => each === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw new UsageError(`--${flag} takes one of ${choices.join(", ")}, not ${JSON.stringify(text)}.`);
  });
  return { ...checked, values: choices };
}

/** A flag that repeats, each of whose values is split at its first `=`. */
export function pairsFlag(flag: string, form: string, describe: string): ValueFlag<Pair[]> {
  const split = (text: string): Pair => {
    const at = text.indexOf("=");
    const name = text.slice(0, Math.max(0, at)).trim();
    if (name === "") throw new UsageError(`--${flag} takes ${form}, not ${JSON.stringify(text)}.`);
    return [name, text.slice(at + 1)];
  };
  return valueFlag(`${form}: ${describe}; repeats`, (given) => [given].flat().map(split));
}

/** Puts flags under one heading of the help. */
export function grouped<F extends Record<string, object>>(group: string, flags: F): F {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { ...flag, group }])) as F;
}
