import { randomUUID } from "node:crypto";
import { mkdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../../partitions/errors.js";
import { removeAtExit } from "./leftovers.js";

/** A session's folder for spill files and copies of input, which only its user can read. It exists only while needed. */
export class TemporaryFolder {
  private readonly path: string;
  private files = 0;
  private unguard?: () => void;

  constructor(private readonly parent: string) {
    this.path = join(parent, `volley-${randomUUID()}`);
  }

  /** A new path, in a folder that exists. */
  createPath(): string {
    onFile("write", this.parent, () => mkdirSync(this.path, { recursive: true, mode: 0o700 }));
    return this.reservePath(true);
  }

  /** A new path, whose folder is made by whoever writes there. */
  reservePath(isLikelyUsed: boolean): string {
    if (isLikelyUsed) this.guard();
    return join(this.path, String(this.files++));
  }

  /** Sees to it that the folder goes when the process does. */
  guard(): void {
    this.unguard ??= removeAtExit(this.path);
  }

  removeIfEmpty(): void {
    if (this.unguard === undefined) return;
    try {
      rmdirSync(this.path);
    } catch (error) {
      if (["ENOTEMPTY", "EEXIST"].includes((error as NodeJS.ErrnoException).code ?? "")) return;
    }
    this.unguard();
    this.unguard = undefined;
  }

  remove(): void {
    if (this.unguard !== undefined) rmSync(this.path, { recursive: true, force: true, maxRetries: 2 });
    this.removeIfEmpty();
  }
}
