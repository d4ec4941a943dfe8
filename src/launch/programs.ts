// The entry of the precompiled script. A thread sets up only the program that it asks for.
import type main from "../../workers/main.js";

export async function command(): Promise<void> {
  await (await import("../cli/main.js")).runCommand();
}

export async function worker(): Promise<typeof main> {
  return (await import("../../workers/main.js")).default;
}
