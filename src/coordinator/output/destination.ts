import { randomUUID } from "node:crypto";
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { onFile, VolleyError } from "../../../partitions/errors.js";
import { isHidden } from "../hidden-names.js";
import { removeAtExit } from "../leftovers.js";

export type SaveMode = "error" | "overwrite" | "append" | "ignore";

const SUCCESS_MARKER = "_SUCCESS";

/** A file or folder of output. It is written beside its place under a hidden name, and appears whole, by a rename. */
export class Destination {
  readonly path: string;
  /** The temporary file or folder. */
  readonly staging: string;
  readonly jobId = randomUUID();
  private firstCreatedParent?: string;
  private keepAtExit?: () => void;

  constructor(
    readonly name: string,
    readonly isFolder: boolean,
    private readonly mode: SaveMode,
  ) {
    // A link's target is what gets replaced, not the link.
    this.path = existsSync(name) ? realpathSync(name) : resolve(name);
    this.staging = join(dirname(this.path), `.${basename(this.path).slice(0, 64)}.${this.jobId}.tmp`);
  }

  /** Checks the mode against what is there, and says whether to write at all. */
  isWanted(): boolean {
    const existing = this.attempt(() => statSync(this.path, { throwIfNoEntry: false }));
    if (existing === undefined) return true;
    if (this.mode === "ignore") return false;
    if (this.mode === "error") throw this.alreadyExists();
    if (existing.isDirectory() !== this.isFolder || !(existing.isDirectory() || existing.isFile())) {
      throw this.refusal(`it is not a ${this.isFolder ? "folder" : "regular file"}`);
    }
    if (!this.isFolder && this.mode === "append") throw this.refusal("only a folder can be appended to");
    const stranger = this.isFolder && this.mode === "overwrite" ? this.attempt(() => strangerIn(this.path)) : undefined;
    if (stranger !== undefined) throw this.refusal(`it holds ${stranger}, so it does not look like a data set`);
    return true;
  }

  begin(): void {
    this.attempt(() => {
      this.firstCreatedParent = mkdirSync(dirname(this.path), { recursive: true });
      this.keepAtExit = removeAtExit(this.staging);
      if (this.isFolder) mkdirSync(this.staging);
    });
  }

  commit(): void {
    this.attempt(() => {
      if (this.isFolder) writeFileSync(join(this.staging, SUCCESS_MARKER), "");
      // Another job may have written here in the meantime.
      if (!this.isWanted()) return;
      if (!this.isFolder) this.commitFile();
      else if (!existsSync(this.path)) renameSync(this.staging, this.path);
      else if (this.mode === "append") this.moveFilesIn();
      else this.swapFolder();
    });
  }

  /** Removes whatever has not been committed. */
  cleanUp(): void {
    if (this.keepAtExit === undefined) return;
    rmSync(this.staging, { recursive: true, force: true });
    this.keepAtExit();
    const top = this.firstCreatedParent;
    for (let folder = dirname(this.path); top !== undefined && folder.startsWith(top); folder = dirname(folder)) {
      if (readdirSync(folder).length > 0) return;
      rmdirSync(folder);
    }
  }

  /** Reports a failure of file system calls as one of this destination. */
  attempt<T>(calls: () => T): T {
    return onFile("write", this.name, calls);
  }

  private commitFile(): void {
    if (this.mode === "overwrite") return renameSync(this.staging, this.path);
    try {
      // Unlike a rename, a link never replaces a file.
      linkSync(this.staging, this.path);
    } catch {
      if (existsSync(this.path)) throw this.alreadyExists();
      renameSync(this.staging, this.path);
    }
  }

  private moveFilesIn(): void {
    for (const entry of readdirSync(this.staging)) renameSync(join(this.staging, entry), join(this.path, entry));
  }

  private swapFolder(): void {
    const old = `${this.staging}.old`;
    renameSync(this.path, old);
    try {
      renameSync(this.staging, this.path);
    } catch (error) {
      renameSync(old, this.path);
      throw error;
    }
    rmSync(old, { recursive: true, force: true });
  }

  private alreadyExists(): VolleyError {
    return new VolleyError(
      "PATH_ALREADY_EXISTS",
      `${this.name} already exists. Use the mode "overwrite" to replace it.`,
      { file: this.name },
    );
  }

  private refusal(reason: string): VolleyError {
    return new VolleyError(
      "INVALID_DESTINATION",
      `Cannot ${this.mode === "append" ? "append to" : "overwrite"} ${this.name}: ${reason}.`,
      { file: this.name },
    );
  }
}

/** An entry that no Spark-style writer would have put there. */
function strangerIn(folder: string): string | undefined {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && (entry.name.startsWith("part-") || isHidden(entry.name))) continue;
    const inner = entry.isDirectory() && entry.name.includes("=") ? strangerIn(join(folder, entry.name)) : "";
    if (inner !== undefined) return join(entry.name, inner);
  }
  return undefined;
}
