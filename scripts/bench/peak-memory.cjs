// Loaded into each timed Node process. As that exits, this prints the share of all its CPU time that the main thread
// took (NaN where the system does not tell), and then its peak resident memory in KiB.
/* global process */
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule("node:fs");

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  const share = parseFloat(read("/proc/thread-self/schedstat")) / 1000 / (user + system);
  // On Linux, `maxRSS` starts from the size of the process that launched this one.
  const peak = /VmHWM:\s*(\d+)/.exec(read("/proc/self/status"))?.[1] ?? process.resourceUsage().maxRSS;
  writeSync(1, `${share} ${peak}\n`);
});
