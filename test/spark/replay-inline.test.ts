import { describe } from "vitest";
import { replayCases } from "../support/spark-cases.js";

describe("Spark's answers, inline", () => replayCases("inline"));
describe("Spark's answers, without the optimizer", () => replayCases("without the optimizer"));
