import { rmSync } from "node:fs";

const paths = new Set<string>();

function removeAll(): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}

/** Removes a temporary path if the process exits first. Gives the function that calls that off. */
export function removeAtExit(path: string): () => void {
  if (paths.size === 0) process.on("exit", removeAll);
  paths.add(path);
  return () => {
    if (paths.delete(path) && paths.size === 0) process.off("exit", removeAll);
  };
}
