// The entry of the precompiled script. A thread sets up only the program that it asks for.

export async function command(): Promise<void> {
  await (await import("../cli/main.js")).runCommand();
}

export async function worker(): Promise<unknown> {
  return (await import("../../workers/main.js")).default;
}
