import { describe } from "vitest";
import { ALL_SETTINGS } from "../support/sessions.js";
import { replayCases } from "../support/spark-cases.js";

describe.each(ALL_SETTINGS)("Spark's answers, %s", replayCases);
