import { type Command, longNames } from "./command.js";

/**
 * What could stand in the place of the last word, given all that follow `volley`. The shell picks those that fit, and
 * offers files if there is none.
 */
export function completions(commands: readonly Command[], words: readonly string[]): readonly string[] {
  if (words.length <= 1)
    return words[0]?.startsWith("-") ? ["--help", "--version"] : [...commands.map(({ name }) => name), "completion"];
  const flags = commands.find(({ name }) => name === words[0])?.flags ?? {};
  // Bash makes a word of the sign in `--mode=append`.
  const [previous, current] = words.slice(-2);
  const flag = previous === "=" ? words.at(-3) : previous;
  if (current.startsWith("-")) return longNames(flags);
  return Object.entries(flags).find(([name]) => `--${name}` === flag)?.[1].values ?? [];
}
