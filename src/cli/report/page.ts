import type { Summary } from "../tally.js";
import { counted, describeBytes, describeDuration, groupDigits } from "../terminal/quantities.js";
import { largest, type Report, type StageFigures } from "./figures.js";
import { type Markup, markup } from "./markup.js";
import { stageTable } from "./stage-table.js";
import { colourClass, STYLE } from "./style.js";
import { memoryChart, timeline } from "./time-charts.js";

/** A job that runs actions in a loop would give a page too long to open. */
const MOST_LISTED = 200;

/** One page that needs no other file and runs no script. */
export function reportPage(report: Report): string {
  const { command, status, error, settings, startedAt, volleyVersion, warnings } = report;
  const title = command.slice(0, 2).join(" ");
  const where = settings.remote
    ? "on a Spark cluster"
    : `${counted(settings.workers, "worker")}, ${describeBytes(settings.memory)} budget`;
  const plans = [...new Set(report.jobs.flatMap(({ plan }) => plan ?? []))];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${status}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}<span class="status ${status}">${status}</span></h1>
<p class="quiet">${startedAt.slice(0, 19).replace("T", " ")} UTC &middot; ${where} &middot; Volley ${volleyVersion}</p>
<pre>${command.map(asShellWord).join(" ")}</pre>
${error !== null && section("Error", markup`<pre class="failed">[${error.code}] ${error.message}</pre>`)}
${summaryCards(report.summary)}
${taskSections(report)}
${section("Warnings", warnings.length > 0 ? warningTable(warnings) : markup`<span class="quiet">None.</span>`)}
${plans.length > 0 && section("Plan", markup`${plans.slice(0, MOST_LISTED).map((plan) => markup`<pre>${plan}</pre>`)}${omission(plans)}`)}
</body>
</html>
`.text;
}

function asShellWord(word: string): string {
  if (/^[\w./:,=@%+-]+$/.test(word)) return word;
  return /^[^"$`\\!]*$/.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function section(heading: string, content: Markup): Markup {
  return markup`<section><h2>${heading}</h2>\n${content}</section>\n`;
}

function omission({ length }: readonly unknown[]): Markup | false {
  const note = `These are the first ${MOST_LISTED} of ${groupDigits(length)}. A JSON report has them all.`;
  return length > MOST_LISTED && markup`<p class="legend">${note}</p>`;
}

function summaryCards(summary: Summary): Markup {
  const card = (name: string, figure: number | null, describe = groupDigits): Markup =>
    markup`<div><dt>${name}</dt><dd>${figure === null ? "–" : describe(figure)}</dd></div>`;
  return markup`<dl>${[
    card("Rows in", summary.rowsIn),
    card("Rows out", summary.rowsOut),
    card("Duplicates dropped", summary.duplicatesDropped),
    card("Values nulled", summary.valuesNulled),
    card("Spilled", summary.bytesSpilled, describeBytes),
    card("Time", summary.time, describeDuration),
  ]}</dl>`;
}

function taskSections({ jobs, summary: { time }, settings: { memory } }: Report): Markup | false {
  const stages = jobs.flatMap((job) => job.stages);
  if (stages.length === 0) return false;
  const names = [...new Set(stages.map(({ name }) => name))];
  const colourOf = ({ name }: StageFigures): string => colourClass(names.indexOf(name));
  const peak = (kind: "residentBytes" | "storedBytes"): string =>
    describeBytes(largest(stages.flatMap(({ tasks }) => tasks.map((task) => task[kind]))));
  const stageKeys = legend(names.map((name, i) => [colourClass(i), name]));
  const memoryKeys = legend([
    ["residentBytes", `the whole process, at most ${peak("residentBytes")}`],
    ["storedBytes", `rows stored between stages, at most ${peak("storedBytes")}`],
  ]);
  return markup`${[
    section("Timeline of tasks", markup`${timeline(stages, time, colourOf)}${stageKeys}`),
    section("Memory", markup`${memoryChart(stages, time, memory)}${memoryKeys}`),
    section("Stages", markup`${stageTable(stages.slice(0, MOST_LISTED), colourOf)}${omission(stages)}`),
  ]}`;
}

function legend(keys: readonly (readonly [colour: string, meaning: string])[]): Markup {
  return markup`<p class="legend">${keys.map(([colour, meaning]) => markup`<span><i class="${colour}"></i>${meaning}</span>`)}</p>`;
}

function warningTable(warnings: Report["warnings"]): Markup {
  const lines = warnings.slice(0, MOST_LISTED).map(
    ({ count, message, example = "" }) => markup`
<tr><td class="number notable">${groupDigits(count)}</td><td class="wraps">${message}</td><td class="wraps">${example}</td></tr>`,
  );
  return markup`<table><tr><th class="number narrow">Count</th><th>Warning</th><th>The first</th></tr>${lines}</table>${omission(warnings)}`;
}
