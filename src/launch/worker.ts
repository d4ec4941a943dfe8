import type { Outcome } from "../../workers/task/outcome.js";
import type { Task } from "../../workers/task/task.js";
import { loadPrograms } from "./precompiled.js";

// With an `await` here, Piscina would first fail to require this module, and then load it again.
const main = loadPrograms().worker();

export default async function runOnWorker(task: Task): Promise<Outcome> {
  return (await main)(task);
}
