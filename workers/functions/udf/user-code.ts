import { createRequire } from "node:module";
import { deserialize } from "node:v8";
import type * as Jiti from "jiti";
import { VolleyError } from "../../../partitions/errors.js";

/** A user's function as it crosses to a thread: its source text, or where to import it from. */
export interface UserCode {
  readonly name: string;
  readonly origin: { readonly source: string } | { readonly path: string; readonly exportName: string };
  /** Passed as the last argument, if there is one. */
  readonly context: readonly [] | readonly [unknown];
}

export type UserFunction = (...args: unknown[]) => unknown;

/** tsx and vitest wrap inner functions in calls of this, to keep their names. */
export const NAME_KEEPER = "__name";

const require = createRequire(import.meta.url);

/** Plans hold user code serialized, which fixes its context at the moment of definition. */
export function decodeUserCode<Code extends UserCode>(bytes: Uint8Array): Code {
  return deserialize(bytes) as Code;
}

/** The function, rebuilt the same way on every thread, the calling one too. */
export function loadUserFunction({ origin }: UserCode): UserFunction {
  if ("source" in origin) {
    return new Function(NAME_KEEPER, `"use strict"; return ${origin.source};`)((fn: unknown) => fn) as UserFunction;
  }
  const { path, exportName } = origin;
  const exported = loadModule(path);
  const fn = exportName === "default" && typeof exported === "function" ? exported : exported[exportName];
  if (typeof fn === "function") return fn as UserFunction;
  throw new VolleyError("UDF_NOT_FOUND", `${path} exports no function \`${exportName}\`.`, { file: path });
}

function loadModule(path: string): Record<string, unknown> {
  try {
    const load = /\.[cm]?tsx?$/.test(path) ? (require("jiti") as typeof Jiti).createJiti(path) : require;
    return load(path) as Record<string, unknown>;
  } catch (error) {
    throw new VolleyError("UDF_NOT_FOUND", `Cannot load ${path}: ${messageOf(error).split("\n")[0]}`, { file: path });
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
