import { inspect } from "node:util";
import { afterEach, expect, test, vi } from "vitest";
import { parseAddress } from "../../../src/connect/address.js";
import { Session } from "../../../src/index.js";
import { errorOf } from "../../support/sessions.js";

const UUID = "550e8400-e29b-41d4-a716-446655440000";

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ["sc://spark.example", { target: "spark.example:15002", tls: false, isLoopback: false }],
  ["sc://localhost:1/", { target: "localhost:1", isLoopback: true }],
  ["sc://[::1]:443/;use_ssl=TRUE;", { target: "[::1]:443", tls: true, isLoopback: true }],
  ["sc://spark.example/;token=abc", { tls: true }],
  ["sc://127.0.0.1.example/;token=abc", { tls: true }],
  ["sc://127.0.0.1/;token=abc", { tls: false }],
  [
    `sc://h/;user_id=a%20b;user_agent=job;session_id=${UUID};grpc_max_message_size=9`,
    { userId: "a b", userAgent: "job", sessionId: UUID, maxMessageBytes: 9 },
  ],
])("%s", (text, expected) => {
  expect(parseAddress(text)).toMatchObject(expected);
});

test("the token and unknown parameters become headers", () => {
  expect(Object.fromEntries(parseAddress("sc://h/;token=a%3Bb==;X-Cluster=7;user_id=u").headers())).toEqual({
    authorization: "Bearer a;b==",
    "x-cluster": "7",
  });
});

test("the token may come from the environment", () => {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", "abc");
  expect(parseAddress("sc://h").headers().get("authorization")).toBe("Bearer abc");
});

test.each([
  "http://h/;token=s3cret",
  "sc://h;token=s3cret",
  "sc://h/path;token=s3cret",
  "sc://user:s3cret@h",
  "sc://h:70000/;token=s3cret",
  "sc://h/;s3cret",
  "sc://h/;token=s3cret%",
  "sc://h/;token=s3cret%0A",
  "sc://h/;token=s3cret;use_ssl=false",
  "sc://h/;use_ssl=s3cret",
  "sc://h/;session_id=s3cret",
])("%s is refused without being quoted", async (remote) => {
  const error = await errorOf(() => Session.create({ remote }));
  expect(error.code).toBe("INVALID_CONNECT_URL");
  expect(inspect(error)).not.toContain("s3cret");
});

test("printing a session or a frame shows no token", () => {
  const session = Session.create({ remote: "sc://localhost/;token=s3cret" });
  expect(inspect([session, session.range(1)], { depth: null })).not.toContain("s3cret");
});
