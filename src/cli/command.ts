import type { Argv, InferredOptionTypes, Options } from "yargs";
import { didYouMean } from "../../partitions/errors.js";
import { UsageError } from "./failures.js";

export type Flags = Record<string, Options>;

export interface Command {
  readonly name: string;
  addTo(parser: Argv): void;
}

interface Definition<F extends Flags, Operands> {
  /** The name and the one operand, in yargs's notation. */
  readonly usage: string;
  readonly summary: string;
  readonly operand: readonly [name: keyof Operands & string, description: string];
  readonly flags: F;
  readonly examples: readonly (readonly [purpose: string, call: string])[];
}

/** `Operands` is the shape that `usage` gives the operand. */
export function defineCommand<F extends Flags, Operands>(
  { usage, summary, operand: [operand, describe], flags, examples }: Definition<F, Operands>,
  run: (args: InferredOptionTypes<F> & Operands) => Promise<void>,
): Command {
  const exampleLines = examples.map(([purpose, call]) => `  # ${purpose}\n  volley ${call}`);
  const build = (parser: Argv): Argv =>
    parser
      .positional(operand, { type: "string", describe })
      .options(flags)
      .epilogue(`Examples:\n${exampleLines.join("\n\n")}`);
  return {
    name: usage.split(" ")[0],
    addTo: (parser) =>
      parser.command(usage, summary, build, ({ _: [, surplus], ...args }) => {
        checkFlags(args, flags, operand);
        if (surplus !== undefined)
          throw new UsageError(`Unexpected argument \`${surplus}\`. Quote a value that holds spaces.`);
        return run(args as unknown as InferredOptionTypes<F> & Operands);
      }),
  };
}

function checkFlags(args: object, flags: Flags, operand: string): void {
  const known = new Set([
    "$0",
    operand,
    ...Object.entries(flags).flatMap(([name, { alias = [] }]) => [name, alias].flat()),
  ]);
  const unknown = Object.keys(args).find((name) => !known.has(name));
  if (unknown === undefined) return;
  if (unknown.length === 1) throw new UsageError(`There is no flag \`-${unknown}\`.`);
  const suggestion = didYouMean(
    `--${unknown}`,
    Object.keys(flags).map((name) => `--${name}`),
  );
  throw new UsageError(`There is no flag \`--${unknown}\`.${suggestion}`);
}
