import { defineCommand } from "../command.js";
import { countFlag, grouped } from "../flag-types.js";
import { INPUT_FLAGS, INPUT_MEANING, readInput } from "../input.js";
import { invoke, SESSION_FLAGS } from "../invocation.js";
import { deliveryOf, PRINT_FLAGS } from "../output.js";

const SHOWN_ROWS = 20;

const flags = {
  ...INPUT_FLAGS,
  ...PRINT_FLAGS,
  ...grouped("Output:", { rows: { ...countFlag("rows", 0, `How many rows; ${SHOWN_ROWS} by default`), alias: "n" } }),
  ...SESSION_FLAGS,
};

export const show = defineCommand(
  {
    name: "show",
    summary: "Print the first rows of a file or a folder",
    operand: { name: "INPUT", meaning: INPUT_MEANING, count: "one or more" },
    flags,
    examples: [
      ["The first five rows, with whole cells", "show sales.parquet -n 5 --truncate 0"],
      ["A file with no header", "show readings.csv --option header=false"],
      ["JSON Lines from another program", "show - --input-format json < events.log"],
    ],
  },
  (args, paths) => {
    const deliver = deliveryOf({ ...args, rows: args.rows ?? SHOWN_ROWS });
    return invoke(args, async (invocation): Promise<undefined> => {
      await deliver(await readInput(invocation, paths, args), invocation);
    });
  },
);
