// UDFs that pass a value on, and strike once they meet a given one.
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import process from "node:process";

/** Ends its thread the first time, as running out of memory would. */
export function dieOnce(value, { at, marker }) {
  if (value === at && !existsSync(marker)) {
    writeFileSync(marker, "");
    process.exit(1);
  }
  return value;
}

export function dieAlways(value, { at, marker }) {
  if (value !== at) return value;
  appendFileSync(marker, "died\n");
  process.exit(1);
}

export function hang(value, { at, marker }) {
  if (value !== at) return value;
  writeFileSync(marker, "");
  for (;;);
}

export function fail(value, { at }) {
  if (value === at) throw new Error("struck");
  return value;
}
