import { styleText } from "node:util";
import { withoutSecrets } from "../secrets.js";

const ERASE_LINE = "\r\x1b[K";

let showsPassingLine = false;

/** Whether standard error is a screen on which a line can be drawn again. */
export function isInteractive(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== "dumb";
}

export function coloured(colour: "red" | "yellow" | "cyan", text: string): string {
  return isInteractive() && process.stderr.hasColors() ? styleText(colour, text, { validateStream: false }) : text;
}

/** Shows a line that the next thing to be printed replaces. */
export function showPassingLine(line: string): void {
  process.stderr.write(ERASE_LINE + line);
  showsPassingLine = true;
}

export function erasePassingLine(): void {
  if (showsPassingLine) process.stderr.write(ERASE_LINE);
  showsPassingLine = false;
}

export function printStatus(text: string): void {
  erasePassingLine();
  process.stderr.write(`volley: ${text}\n`);
}

export function printNotice(kind: "error" | "warning", text: string): void {
  printStatus(`${coloured(kind === "error" ? "red" : "yellow", `${kind}:`)} ${withoutSecrets(text)}`);
}
