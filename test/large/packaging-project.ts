import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** As a user's shell would have it. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_(ENV|PATH|OPTIONS)|GIT_(DIR|INDEX))/.test(name)),
);

export function attempt(cwd: string, program: string, ...args: string[]) {
  const shell = process.platform === "win32" && /^np[mx]$/.test(program);
  return spawnSync(program, args, { cwd, env: ENV, encoding: "utf8", shell, timeout: 540_000 });
}

/** Gives what a program prints, and throws if it fails. */
export function run(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = attempt(cwd, program, ...args);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Makes a repository of the working tree. Packing the checkout itself would rebuild `dist` under other tests. */
export function commitWorkingTree(folder: string) {
  const listed = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: CHECKOUT, encoding: "utf8" });
  for (const path of listed.split("\0"))
    if (path !== "" && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), join(folder, path));
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Snapshot");
}

export function pack(repository: string) {
  symlinkSync(join(CHECKOUT, "node_modules"), join(repository, "node_modules"), "junction");
  return join(repository, run(repository, "npm", "pack", "--silent").trim());
}

export function createProject(folder: string, files: Record<string, string>, ...packages: string[]) {
  mkdirSync(folder);
  const manifest = JSON.stringify({ name: "user", private: true, type: "module" });
  for (const [name, text] of Object.entries({ "package.json": manifest, ...files }))
    writeFileSync(join(folder, name), text);
  if (packages.length > 0) run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

/** The name and version of one of the checkout's own tools. */
export function tool(name: string) {
  return `${name}@${JSON.parse(readFileSync(join(CHECKOUT, "node_modules", name, "package.json"), "utf8")).version}`;
}
