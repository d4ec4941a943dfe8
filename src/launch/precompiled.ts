// Parsing the engine would be most of a thread's start. So the build also makes it one script, and saves V8's bytecode
// for what most jobs use. V8 ignores bytecode of another version, and then compiles the script as usual.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Programs from "./programs.js";

type Factory = (module: object, require: (name: string) => unknown, url: string) => void;

const SCRIPT_PATH = fileURLToPath(new URL("lib/programs.cjs", import.meta.url));
export const BYTECODE_PATH = `${SCRIPT_PATH}.v8`;

export function loadPrograms(): typeof Programs {
  return programsOf(compilePrograms(readFileSync(BYTECODE_PATH)));
}

export function compilePrograms(cachedData?: Buffer): Script {
  return new Script(readFileSync(SCRIPT_PATH, "utf8"), { filename: SCRIPT_PATH, cachedData });
}

export function programsOf(script: Script): typeof Programs {
  const require = createRequire(import.meta.url);
  // Its ES modules are the copy of apache-arrow that a user's own modules get.
  const load = (name: string): unknown =>
    require(name.startsWith("apache-arrow") ? fileURLToPath(import.meta.resolve(name)) : name);
  const module = { exports: {} as typeof Programs };
  (script.runInThisContext() as Factory)(module, load, import.meta.url);
  return module.exports;
}
