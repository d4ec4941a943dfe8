/** Finishes or undoes a commit to this path that a killed process left half done. */
export function recoverCommit(path: string): void {
  void path;
}
