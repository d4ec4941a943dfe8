import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { Warning } from "../../../partitions/warnings.js";
import { TUNING } from "../../../src/api/session-options.js";
import { Session, type SessionOptions } from "../../../src/index.js";
import { scratchFolder } from "../../support/files.js";

export type Content = string | Uint8Array;

/** A file that lasts as long as the running test. */
export function fileOf(name: string, content: Content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** A session for the running test, and the warnings that it gives. */
export function watchedSession(options: SessionOptions = {}, tuning: object = {}) {
  const warnings: Warning[] = [];
  const tuned = { ...options, [TUNING]: tuning };
  const session = Session.create({ onWarning: (warning) => warnings.push(warning), ...tuned });
  onTestFinished(() => session.stop());
  return { session, warnings };
}
