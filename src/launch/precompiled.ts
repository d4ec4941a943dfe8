// Parsing the engine would be most of a thread's start. So the build also makes it one script, and saves V8's bytecode
// for that. V8 ignores bytecode of another version, and then compiles the script as usual.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Programs from "./programs.js";

type Factory = (module: object, require: (name: string) => unknown, url: string) => void;

export function loadPrograms(): typeof Programs {
  const require = createRequire(import.meta.url);
  const filename = fileURLToPath(new URL("lib/programs.cjs", import.meta.url));
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readFileSync(`${filename}.v8`) });
  // Its ES modules are the copy of apache-arrow that a user's own modules get.
  const load = (name: string): unknown =>
    require(name.startsWith("apache-arrow") ? fileURLToPath(import.meta.resolve(name)) : name);
  const module = { exports: {} as typeof Programs };
  (script.runInThisContext() as Factory)(module, load, import.meta.url);
  return module.exports;
}
