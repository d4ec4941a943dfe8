import { describe } from "vitest";
import { replayCases } from "../support/spark-cases.js";

describe("Spark's answers, in tiny chunks", () => replayCases("in tiny chunks"));
