// Loaded into each timed Node process, to print its peak resident memory in KiB as it exits.
/* global process */
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule("node:fs");

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // On Linux, `maxRSS` starts from the size of the process that launched this one.
  const peak = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  writeSync(1, `${peak ?? process.resourceUsage().maxRSS}\n`);
});
