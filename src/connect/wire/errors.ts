import { type Metadata, status } from "@grpc/grpc-js";
import { VolleyError } from "../../../partitions/errors.js";
import type { Address } from "../address.js";
import { decode, type Status } from "./protocol.js";

export interface CallFailure {
  readonly code: status;
  readonly details: string;
  readonly metadata?: Metadata;
}

const ERROR_CLASS = /\[([A-Z][A-Z\d_]{3,}(?:\.[A-Z\d_]+)*)\] /;
/** These say only that something else failed. */
const WRAPPERS = /^(FAILED_READ_FILE|TASK_WRITE_FAILED|SPARK_ERROR)/;
/** What follows a message: its SQL state, the query's generated text, a plan or a stack. */
const APPENDIX = /\s*(SQLSTATE: \w{5}|\n== |\n\s+at |\n\s*JVM stacktrace)[^]*/;
/** How an error that a translated plan raises itself keeps its own code. */
const RAISED = /^\[USER_RAISED_EXCEPTION\] volley:(\w+): /;

export function raisedPrefix(code: string): string {
  return `volley:${code}: `;
}

export function isCallFailure(error: unknown): error is CallFailure {
  return error instanceof Error && "details" in error && "code" in error && typeof error.code === "number";
}

/** The error's `errorClass`, and the `errorId` under which the server keeps its causes. */
export function factsOf({ metadata }: CallFailure): Readonly<Record<string, string | undefined>> {
  const [trailer] = metadata?.get("grpc-status-details-bin") ?? [];
  try {
    return decode<Status>("Status", trailer as Buffer).details[0]?.info?.facts ?? {};
  } catch {
    return {};
  }
}

export function hasCauses(error: VolleyError): boolean {
  return WRAPPERS.test(error.code);
}

function summary(message: string): string {
  return message.replace(APPENDIX, "").trim();
}

/** `isUnderway` says that the server had answered before. `causes` go from the outermost to the root. */
export function errorOf(
  failure: CallFailure,
  { target, tls, redact }: Address,
  isUnderway: boolean,
  causes: readonly string[] = [],
): VolleyError {
  const text = summary(failure.details);
  const error = (code: string, message: string): VolleyError => new VolleyError(code, redact(message));
  const [raised, ownCode] = RAISED.exec(text) ?? [];
  if (raised !== undefined) return error(ownCode, text.slice(raised.length));

  const errorClass = factsOf(failure).errorClass ?? ERROR_CLASS.exec(text)?.[1];
  if (errorClass === undefined) {
    if (failure.code === status.UNAUTHENTICATED || failure.code === status.PERMISSION_DENIED)
      return error("CONNECT_UNAUTHORIZED", `Spark at ${target} refused access: ${text}. Check the token.`);
    const isCut = [status.UNAVAILABLE, status.CANCELLED].includes(failure.code) || /RST_STREAM/.test(text);
    if (isCut && isUnderway)
      return error("CONNECTION_LOST", `The connection to Spark at ${target} was lost during the job: ${text}.`);
    if (isCut || failure.code === status.UNIMPLEMENTED) {
      const reason = text.replace(/^.*Last error: (Error: )?|\.?\s*Resolution note:.*/gs, "");
      const advice = `Check that a Spark Connect server runs there, ${tls ? "with" : "without"} TLS.`;
      return error("CONNECTION_FAILED", `Cannot reach Spark at ${target}: ${reason}. ${advice}`);
    }
  }
  const root = summary(causes.at(-1) ?? "");
  const message = errorClass === undefined ? text : text.replace(`[${errorClass}] `, "");
  return error(errorClass ?? "SPARK_ERROR", text.includes(root) ? message : `${message} The cause: ${root}`);
}
