import { describe } from "vitest";
import { replayCases } from "../support/spark-cases.js";

describe("Spark's answers, on the pool", () => replayCases("on the pool"));
describe("Spark's answers, in tiny chunks on the pool", () => replayCases("in tiny chunks on the pool"));
describe("Spark's answers, with forced spilling", () => replayCases("with forced spilling"));
