// Usage: node bytecode.js SCRIPT. Saves the bytecode of all of a script's functions beside it. It runs in a process of
// its own, as V8 takes the bytecode only where its flags are the same.
import { readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const filename = argv[2];
setFlagsFromString("--no-lazy");
const script = new Script(readFileSync(filename, "utf8"), { filename });
setFlagsFromString("--lazy");
writeFileSync(`${filename}.v8`, script.createCachedData());
