import { VolleyError } from "./errors.js";

const CANCEL_POLL_MS = 20;

/**
 * One number for each task of a stage, in shared memory. It lets a task learn from those before it, with no trip to
 * the coordinator, where its CSV records begin, what its first row number is, or where its bytes go in the output.
 * Waiting cannot deadlock, because tasks start in order and wait only for earlier ones.
 */
export interface Relay {
  readonly published: Int32Array;
  readonly values: Float64Array;
}

/** A task's place in a relay. The tasks from `first` up to `own` are its predecessors. */
export interface RelaySlot {
  readonly relay: Relay;
  readonly first: number;
  readonly own: number;
}

/** Set to 1 by the coordinator when it wants no more of a stage. */
export type CancelFlag = Int32Array;

class TaskCancelled extends Error {}

export function createRelay(tasks: number): Relay {
  const buffer = new SharedArrayBuffer(tasks * 12);
  return { values: new Float64Array(buffer, 0, tasks), published: new Int32Array(buffer, tasks * 8, tasks) };
}

export function throwIfCancelled(cancelled: CancelFlag): void {
  if (Atomics.load(cancelled, 0) !== 0) throw new TaskCancelled();
}

export class Baton {
  constructor(
    private readonly slot: RelaySlot,
    private readonly cancelled: CancelFlag,
  ) {}

  /** Later tasks may have acted on the value of an attempt that died, so a second attempt has to agree with it. */
  publish(value: number): void {
    const { relay, own } = this.slot;
    if (Atomics.load(relay.published, own) !== 0 && relay.values[own] !== value) {
      throw new VolleyError("WORKER_DIED", "A worker died, and its task gave another result when it was run again.");
    }
    relay.values[own] = value;
    Atomics.store(relay.published, own, 1);
    Atomics.notify(relay.published, own);
  }

  /** Waits for the value of the task just before this one. */
  previous(): number {
    return this.valueOf(this.slot.own - 1);
  }

  /** Waits for all predecessors, and adds their values up. */
  totalBefore(): number {
    let total = 0;
    for (let task = this.slot.first; task < this.slot.own; task++) total += this.valueOf(task);
    return total;
  }

  private valueOf(task: number): number {
    const { published, values } = this.slot.relay;
    while (Atomics.load(published, task) === 0) {
      throwIfCancelled(this.cancelled);
      Atomics.wait(published, task, 0, CANCEL_POLL_MS);
    }
    return values[task];
  }
}
