import { randomUUID } from "node:crypto";
import { VolleyError } from "../../../partitions/errors.js";
import type { Address } from "../address.js";
import { Channel } from "./channel.js";
import { errorOf, factsOf, hasCauses, isCallFailure } from "./errors.js";
import type { ExecutePlanResponse, Method, Responses } from "./protocol.js";

const BY_OPERATION_ID = 3;
/** How long to wait for a call that only tidies up or explains. */
const COURTESY_MS = 5000;

export type Operation = { readonly root: Uint8Array } | { readonly command: object };

/** One session on a Spark Connect server. Every failure that leaves it is a `VolleyError`. */
export class ServerSession {
  private readonly channel: Channel;
  private sessionId: string;
  private isOpen = false;
  /** How to end each operation that is running. */
  private readonly running = new Set<() => Promise<void>>();

  constructor(
    private readonly address: Address,
    private readonly options: Readonly<Record<string, string>>,
  ) {
    this.channel = new Channel(address);
    this.sessionId = address.sessionId ?? randomUUID();
  }

  /** Comes before every job: a server that has restarted would otherwise run it with Spark's own defaults. */
  async configure(signal: AbortSignal): Promise<void> {
    const pairs = Object.entries(this.options).map(([key, value]) => ({ key, value }));
    const set = (): Promise<unknown> => this.call("Config", { operation: { set: { pairs } } }, signal);
    await set().catch((error: VolleyError) => {
      // The server closes a session that has been idle, and refuses its id from then on.
      if (error.code !== "INVALID_HANDLE.SESSION_CLOSED" || this.address.sessionId !== undefined) throw error;
      this.sessionId = randomUUID();
      return set();
    });
    this.isOpen = true;
  }

  async inputFiles(root: Uint8Array, signal: AbortSignal): Promise<readonly string[]> {
    return (await this.call("AnalyzePlan", { inputFiles: { plan: { root } } }, signal)).inputFiles?.paths ?? [];
  }

  /** The server is told to stop if the signal fires, or if the responses are left before their end. */
  async *execute(plan: Operation, signal: AbortSignal): AsyncGenerator<ExecutePlanResponse> {
    signal.throwIfAborted();
    const operationId = randomUUID();
    const stream = this.channel.execute({ ...this.identity(), plan, operationId });
    let hasEnded = false;
    let interrupted: Promise<void> | undefined;
    const interrupt = (): Promise<void> =>
      (interrupted ??= (async () => {
        if (!hasEnded) await this.attempt("Interrupt", { kind: BY_OPERATION_ID, operationId });
        stream.cancel();
      })());
    stream.on("status", () => (hasEnded = true)).on("error", () => undefined);
    signal.addEventListener("abort", interrupt);
    this.running.add(interrupt);
    try {
      for await (const response of stream) {
        signal.throwIfAborted();
        yield response;
      }
    } catch (error) {
      signal.throwIfAborted();
      throw await this.explain(error, true);
    } finally {
      signal.removeEventListener("abort", interrupt);
      await interrupt();
      this.running.delete(interrupt);
    }
  }

  /** A session that the connection string names may have other users, and stays on the server. */
  async close(): Promise<void> {
    await Promise.all([...this.running].map((interrupt) => interrupt()));
    if (this.isOpen && this.address.sessionId === undefined) await this.attempt("ReleaseSession", {});
    this.isOpen = false;
    this.channel.close();
  }

  private identity(): object {
    const { userId = "volley", userAgent = "volley" } = this.address;
    return { sessionId: this.sessionId, user: { id: userId }, client: userAgent };
  }

  private async call<M extends Method>(method: M, request: object, signal: AbortSignal): Promise<Responses[M]> {
    try {
      return await this.channel.call(method, { ...this.identity(), ...request }, signal);
    } catch (error) {
      signal.throwIfAborted();
      throw await this.explain(error, method !== "Config");
    }
  }

  /** A call whose failure must not hide the job's own outcome. */
  private attempt<M extends Method>(method: M, request: object): Promise<Responses[M] | undefined> {
    const signal = AbortSignal.timeout(COURTESY_MS);
    return this.channel.call(method, { ...this.identity(), ...request }, signal).catch(() => undefined);
  }

  private async explain(failure: unknown, isUnderway: boolean): Promise<unknown> {
    if (failure instanceof VolleyError || !isCallFailure(failure)) return failure;
    const error = errorOf(failure, this.address, isUnderway);
    const { errorId } = factsOf(failure);
    if (errorId === undefined || !hasCauses(error)) return error;
    const details = await this.attempt("FetchErrorDetails", { errorId });
    const causes = details?.causes.slice(1).flatMap(({ message }) => message || []);
    return errorOf(failure, this.address, isUnderway, causes);
  }
}
