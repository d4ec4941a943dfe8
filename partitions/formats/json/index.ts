import { VolleyError } from "../../errors.js";
import type { FormatReader, FormatWriter } from "../format.js";

function refuse(): never {
  throw new VolleyError("UNSUPPORTED_FEATURE", "The json format is not available yet.");
}

export const reader: FormatReader = { open: refuse, split: refuse, fileOf: refuse, read: refuse };
export const writer: FormatWriter = {
  prepare: refuse,
  extension: refuse,
  header: refuse,
  encode: refuse,
  footer: refuse,
};
