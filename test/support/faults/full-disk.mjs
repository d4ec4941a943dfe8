// Preloaded into workers: the disk is full for as long as the file that FULL_DISK_MARKER names exists.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";

for (const name of ["writeSync", "writevSync"]) {
  const write = fs[name];
  fs[name] = (...args) => {
    if (!fs.existsSync(process.env.FULL_DISK_MARKER)) return write(...args);
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write" });
  };
}
syncBuiltinESMExports();
