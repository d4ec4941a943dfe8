// Imports each module that its parent names, and answers with what the module printed or threw.
import process from "node:process";
import { inspect } from "node:util";

let stdout = "";
process.stdout.write = (text, ...rest) => {
  stdout += text;
  rest.find((argument) => typeof argument === "function")?.();
  return true;
};

process.on("message", async (url) => {
  stdout = "";
  const error = await import(url).then(() => undefined, inspect);
  process.send({ stdout, error });
});
