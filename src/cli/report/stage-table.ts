import { counted, groupDigits } from "../terminal/quantities.js";
import { largest, type StageFigures } from "./figures.js";
import { type Markup, markup } from "./markup.js";
import { describeSpan, type Palette } from "./time-charts.js";

const [WIDTH, HEIGHT, WIDEST_BAR] = [300, 26, 30];
/** A partition with this many times the mean number of rows is pointed out. */
const NOTABLE_SKEW = 2;

/** A line for each stage, with a bar for each of its partitions. */
export function stageTable(stages: readonly StageFigures[], colourOf: Palette): Markup {
  const lines = stages.map(
    (stage) => markup`
<tr><td><i class="${colourOf(stage)}"></i>${stage.name}</td><td class="number">${groupDigits(stage.tasks.length)}</td>
<td class="number">${describeSpan(stage.end - stage.start)}</td>${partitionCells(stage, colourOf(stage))}</tr>`,
  );
  return markup`<div class="scrolls"><table><tr><th>Stage</th><th class="number">Tasks</th><th class="number">Time</th>
<th class="number">Rows</th><th>Rows by partition</th><th>Skew</th></tr>${lines}</table></div>`;
}

function partitionCells({ rowsByPartition: partitions, rows }: StageFigures, colour: string): Markup {
  if (partitions.length === 0) return markup`<td></td><td class="quiet">not by partition</td><td></td>`;
  const most = largest(partitions);
  const step = Math.min(WIDEST_BAR, WIDTH / partitions.length);
  const bars = partitions.map((own, partition) => {
    const height = Math.max(0.5, (HEIGHT * own) / Math.max(1, most));
    return markup`<rect class="${colour}" x="${partition * step}" y="${HEIGHT - height}" width="${Math.max(0.6, 0.88 * step)}" height="${height}"><title>Partition ${partition}: ${counted(own, "row")}</title></rect>`;
  });
  const skew = (most * partitions.length) / Math.max(1, rows);
  const verdict = `${counted(partitions.length, "partition")}${partitions.length > 1 ? `; the largest is ${skew.toFixed(1)}× the mean` : ""}`;
  return markup`<td class="number">${groupDigits(rows)}</td><td><svg width="${WIDTH}" height="${HEIGHT}">${bars}</svg></td>
<td class="${skew >= NOTABLE_SKEW ? "notable" : "quiet"}">${verdict}</td>`;
}
