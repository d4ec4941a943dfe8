import type { FormatName } from "../../partitions/formats/format.js";
import type { RelaySlot } from "../../partitions/relay.js";

export interface ScanSource {
  readonly kind: "scan";
  readonly id: number;
  readonly format: FormatName;
  readonly split: unknown;
  readonly slot: RelaySlot;
}

export interface WriteSink {
  readonly kind: "write";
  readonly format: FormatName;
  readonly settings: unknown;
  /** The temporary file, and the destination that errors name. */
  readonly path: string;
  readonly destination: string;
  readonly headerBytes: number;
  /** Counts the bytes that the tasks of this file write. */
  readonly slot: RelaySlot;
}

export interface WriteResult {
  readonly rows: number;
  readonly bytes: number;
  readonly summary: unknown;
}
