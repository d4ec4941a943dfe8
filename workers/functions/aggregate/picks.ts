import { structVector, type StructVector, type Vector } from "../../../partitions/chunks/vector.js";
import { BOOLEAN, isOrderable, type DataType } from "../../../partitions/types/data-type.js";
import { sqlString } from "../../../partitions/types/type-names.js";
import { literal, type Expression } from "../../task/expression.js";
import { family, type Accumulator, type Analysis } from "../definition.js";
import { any, boolean, optional } from "../params.js";
import { constantArgument, constantValue, nameOf, type Entry } from "./arguments.js";
import { contestOf, firstContest, lastContest, type Contest } from "./contests.js";
import { tupleOf } from "./grouped-rows.js";
import { KeptRows } from "./kept-rows.js";

/** Keeps the value that wins a contest, which is also its state. */
function winner(type: DataType, contest: Contest): Accumulator {
  const kept = new KeptRows(type);
  const merge: Accumulator["merge"] = (groups, groupCount, values) => {
    kept.open(groupCount, groups.length);
    contest(groups, groupCount, values, kept);
    kept.close(values);
  };
  const state = (groupCount: number): Vector => kept.vector(groupCount);
  return { update: (groups, groupCount, [values]) => merge(groups, groupCount, values), merge, state, result: state };
}

/** Keeps the leading arguments of the row that wins, and gives the first of them, which may be null. */
function winningRow(types: readonly DataType[], contest: Contest): Accumulator {
  const tuples = winner(tupleOf(types), contest);
  return {
    ...tuples,
    update: (groups, groupCount, args) =>
      tuples.merge(groups, groupCount, structVector(groups.length, args.slice(0, types.length))),
    result: (groupCount) => (tuples.result(groupCount) as StructVector).fields[0],
  };
}

function checkLastIsOrderable(args: readonly Expression[], analysis: Analysis): readonly Expression[] {
  const { type } = args[args.length - 1];
  if (isOrderable(type)) return args;
  throw analysis.mismatch("INVALID_ORDERING_TYPE", `values of ${sqlString(type)} have no order`);
}

function extreme(sign: 1 | -1): Entry {
  return {
    params: [any("value")],
    coerce: checkLastIsOrderable,
    returns: ([value]) => value.type,
    accumulate: ({ type }) => winner(type, contestOf(type, { sign, laterWinsTie: false })),
  };
}

function extremeBy(sign: 1 | -1): Entry {
  return {
    params: [any("value"), any("key")],
    coerce: checkLastIsOrderable,
    returns: ([value]) => value.type,
    accumulate: ({ args: [value, key] }) => {
      const contest = contestOf(key.type, { sign, laterWinsTie: true });
      return winningRow([value.type, key.type], (groups, groupCount, pairs, kept) =>
        contest(groups, groupCount, (pairs as StructVector).fields[1], kept),
      );
    },
  };
}

function positional(contest: Contest): Entry {
  return {
    params: [any("value"), optional(boolean("ignoreNulls"), literal(false, BOOLEAN))],
    coerce: ([value, ignoreNulls], analysis) => [value, constantArgument(ignoreNulls, "ignoreNulls", analysis)],
    returns: ([value]) => value.type,
    display: ([value], call) => `${nameOf(call)}(${value})`,
    accumulate: ({ type, args }) => (constantValue(args[1]) ? winner(type, contest) : winningRow([type], contest)),
  };
}

export const picks = family({
  min: {
    doc: "The least value that is not null.",
    example: ["min(x) FROM VALUES (4), (NULL), (2) AS t(x)", "2"],
    ...extreme(-1),
  },
  max: {
    doc: "The greatest value that is not null; NaN is above every number.",
    example: ["max(x) FROM VALUES ('fig'), ('pear'), ('apple') AS t(x)", "pear"],
    ...extreme(1),
  },
  min_by: {
    doc: "The value in the row with the least key; of rows that tie, the last.",
    example: ["min_by(fruit, price) FROM VALUES ('fig', 7), ('pear', 3) AS t(fruit, price)", "pear"],
    ...extremeBy(-1),
  },
  max_by: {
    doc: "The value in the row with the greatest key; of rows that tie, the last.",
    example: ["max_by(fruit, price) FROM VALUES ('fig', 7), ('pear', 3) AS t(fruit, price)", "fig"],
    ...extremeBy(1),
  },
  first: {
    doc: "The value in the first row, or with `ignoreNulls` the first that is not null.",
    example: ["first(x, true) FROM VALUES (NULL), (8), (3) AS t(x)", "8"],
    aliases: ["first_value", "any_value"],
    ...positional(firstContest),
  },
  last: {
    doc: "The value in the last row, or with `ignoreNulls` the last that is not null.",
    example: ["last(x, true) FROM VALUES (8), (3), (NULL) AS t(x)", "3"],
    aliases: ["last_value"],
    ...positional(lastContest),
  },
});
