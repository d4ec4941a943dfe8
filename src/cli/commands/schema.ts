import { treeString } from "../../../partitions/types/type-names.js";
import { defineCommand } from "../command.js";
import { INPUT_FLAGS, readInput } from "../input.js";
import { invoke, SESSION_FLAGS } from "../invocation.js";
import { explain, EXPLAIN_FLAGS } from "../output.js";
import { print } from "../print-rows.js";

const flags = { ...INPUT_FLAGS, ...EXPLAIN_FLAGS, ...SESSION_FLAGS };

export const schema = defineCommand<typeof flags, { paths: string[] }>(
  {
    usage: "schema <paths..>",
    summary: "Print the columns and types of a file or a folder",
    operand: ["paths", "Files or folders of one format"],
    flags,
    examples: [
      ["The columns of a Parquet folder", "schema sales/"],
      ["The types inferred for a CSV file", "schema sales.csv --option 'timestampFormat=M/d/yyyy H:mm'"],
    ],
  },
  (args) =>
    invoke(args, async (invocation): Promise<undefined> => {
      const frame = await readInput(invocation, args.paths, args);
      if (args.explain) await explain(frame, invocation);
      else await print(`${treeString(frame.plan.output).trimEnd()}\n`, invocation.signal);
    }),
);
