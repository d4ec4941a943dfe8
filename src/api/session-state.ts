import type { Backend } from "../coordinator/backend.js";
import type { EngineSettings } from "../coordinator/settings.js";
import type { QueryPlanner } from "../sql/plan-query.js";
import type { Views } from "./views.js";

/** What the frames of one session share. */
export interface SessionState {
  readonly settings: EngineSettings;
  readonly backend: Backend;
  readonly views: Views;
  readonly planner: QueryPlanner;
}
