import { createRequire } from "node:module";

export const { version: VERSION } = createRequire(import.meta.url)("volley/package.json") as { version: string };
