#!/usr/bin/env node
import { loadPrograms } from "./precompiled.js";

/** The command among the library's own modules, which the code of a user's job has to share with it. */
const AS_MODULES = "./command.js";

if (process.argv.includes("run", 2)) await (await import(AS_MODULES)).runCommand();
else await loadPrograms().command();
