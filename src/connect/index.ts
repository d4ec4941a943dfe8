import { VolleyError } from "../../partitions/errors.js";
import type { Backend } from "../coordinator/backend.js";
import type { EngineSettings } from "../coordinator/settings.js";

export function remoteBackend(remote: string, settings: EngineSettings): Backend {
  throw new VolleyError("UNSUPPORTED_FEATURE", `${remote} ${settings.timeZone}`);
}
