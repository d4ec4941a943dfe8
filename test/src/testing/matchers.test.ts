import { expect, test } from "vitest";
import { matchers } from "../../../src/testing/index.js";
import { sessionFor } from "../../support/sessions.js";

expect.extend(matchers);

const frame = sessionFor().sql("SELECT 1 AS a, 1 AS b, 2 AS c");

test("each matcher passes, and fails under `not`", async () => {
  await expect(frame).toEqualDataFrame([[1, 1, 2]]);
  await expect(frame).toHaveEqualColumns("a", "b");
  expect(frame).toHaveSchema("c int, a int, b int", { ignoreColumnOrder: true });
  await expect(expect(frame).not.toEqualDataFrame(frame)).rejects.toThrow("Expected the frames to differ");
  expect(() => expect(frame).not.toHaveSchema(frame)).toThrow("Expected the schemas to differ");
});

test("each matcher fails with the diff, and passes under `not`", async () => {
  await expect(expect(frame).toEqualDataFrame([[1, 1, 3]])).rejects.toThrow("! 3");
  await expect(expect(frame).toHaveEqualColumns("a", "c")).rejects.toThrow("! 2");
  expect(() => expect(frame).toHaveSchema("a int, b int")).toThrow("c: not expected");
  await expect(frame).not.toEqualDataFrame([]);
  await expect(frame).not.toHaveEqualColumns("a", "c");
  expect(frame).not.toHaveSchema("a int");
});

test("a wrong call does not satisfy `not`", async () => {
  await expect(expect(frame).not.toHaveEqualColumns("a", "nope")).rejects.toThrow("nope");
  await expect(expect(undefined).not.toEqualDataFrame(frame)).rejects.toThrow("must be a DataFrame");
});
