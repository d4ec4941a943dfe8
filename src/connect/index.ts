import type { Backend } from "../coordinator/backend.js";
import type { EngineSettings } from "../coordinator/settings.js";
import { parseAddress } from "./address.js";

/** Checks the connection string at once. gRPC and the rest are loaded by the first job, which also connects. */
export function remoteBackend(remote: string, settings: EngineSettings): Backend {
  const address = parseAddress(remote);
  let loading: Promise<Backend> | undefined;
  const loaded = (): Promise<Backend> =>
    (loading ??= import("./cluster-backend.js").then(({ ClusterBackend }) => new ClusterBackend(address, settings)));
  return {
    openScan: async (...args) => (await loaded()).openScan(...args),
    openTable: async (...args) => (await loaded()).openTable(...args),
    async *chunks(...args) {
      yield* (await loaded()).chunks(...args);
    },
    count: async (...args) => (await loaded()).count(...args),
    write: async (...args) => (await loaded()).write(...args),
    stop: async () => (await loaded()).stop(),
  };
}
