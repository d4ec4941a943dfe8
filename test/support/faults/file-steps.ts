import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const CHANGES = ["mkdir", "writeFile", "appendFile", "fsync", "chmod", "link", "rename", "unlink", "rm", "rmdir"];

/** Calls `before` ahead of each change that this thread makes to the file system, until the result is called. */
export function beforeEachChange(before: (call: string, step: number, path: string) => void) {
  const calls = fs as unknown as Record<string, (...args: unknown[]) => unknown>;
  const originals = Object.fromEntries(CHANGES.map((name) => [`${name}Sync`, calls[`${name}Sync`]]));
  let [steps, isOn, depth] = [0, true, 0];
  for (const name of CHANGES) {
    calls[`${name}Sync`] = (...args) => {
      try {
        if (depth++ === 0 && isOn) before(name, steps++, String(args[0]));
        return originals[`${name}Sync`](...args);
      } finally {
        depth--;
      }
    };
  }
  syncBuiltinESMExports();
  return () => {
    isOn = false;
    Object.assign(calls, originals);
    syncBuiltinESMExports();
  };
}

export function systemError(code: string, syscall: string) {
  return Object.assign(new Error(`${code}: ${syscall}`), { code, syscall });
}
