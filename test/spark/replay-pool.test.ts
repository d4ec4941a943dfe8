import { describe } from "vitest";
import { replayCases } from "../support/spark-cases.js";

describe("Spark's answers, on the pool", () => replayCases("on the pool"));
