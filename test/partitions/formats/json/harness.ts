import type { Session } from "../../../../src/index.js";
import { type Content, fileOf, watchedSession } from "../reading.js";

export type Options = Parameters<Session["read"]["json"]>[1];

export async function readJson(content: Content, options: Options = {}, tuning: object = {}) {
  const { session, warnings } = watchedSession({}, tuning);
  const frame = await session.read.json(fileOf("data.json", content), options);
  const rows = await frame.collectArrays();
  return { frame, rows, warnings, schema: frame.dtypes.map((pair) => pair.join(" ")).join(", ") };
}
