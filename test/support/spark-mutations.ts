import { seededRandom } from "../../scripts/sample-data/random.js";
import { VolleyError } from "../../src/index.js";
import { caseFiles, casesIn, VolleyAnswers } from "./spark-answers.js";

const ODD_PIECES = [
  "(",
  ")",
  ",",
  ".",
  "*",
  "'",
  "`",
  "\\",
  "/*",
  "--",
  "->",
  "=>",
  "::",
  ":x",
  "?",
  "[",
  "]",
  "NULL",
  "1e999",
  "\0",
  "😀",
  "__proto__",
  "constructor",
];

/** Damages the recorded queries, and gives those on which parsing or analysis threw anything but a VolleyError. */
export async function crashesOnMutations(seed: number, count: number) {
  const { below, oneOf } = seededRandom(seed);
  const queries = caseFiles()
    .flatMap(casesIn)
    .filter(({ sql }) => sql.length < 300)
    .map(({ sql }) => sql.match(/'[^']*'|\w+|\S/g)!);
  const volley = new VolleyAnswers();
  const crashes: string[] = [];
  let accepted = 0;
  for (let i = 0; i < count; i++) {
    const pieces = [...oneOf(queries)];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      const other = oneOf(queries);
      const from = below(other.length);
      pieces.splice(
        below(pieces.length + 1),
        below(3),
        ...oneOf([[], [oneOf(ODD_PIECES)], other.slice(from, from + 1 + below(4))]),
      );
    }
    const sql = pieces.join(" ").replace(/(?<=[-<>=!|:]) (?=[<>=|:])|(?<=\d) (?=\.)|(?<=\.) /g, "");
    try {
      volley.sessionOf({ sql }).sql(sql);
      accepted++;
    } catch (error) {
      if (!(error instanceof VolleyError)) crashes.push(`${sql}: ${(error as Error).stack?.slice(0, 250)}`);
    }
  }
  await volley.stop();
  return { crashes, accepted };
}
