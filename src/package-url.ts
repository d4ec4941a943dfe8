// The build puts PACKAGE_URL in the place of every other file's `import.meta.url`.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { VolleyError } from "../partitions/errors.js";

declare const BUILT_VERSION: string;

const MANIFEST = "volley/package.json";

/** The installed package's manifest, from which the worker and the dependencies can be found. */
export const PACKAGE_URL = locatePackage();

function locatePackage(): string {
  // Not spelled as the build would replace it. It is missing from a bundle in CommonJS.
  const { url = __filename } = import.meta as Partial<ImportMeta>;
  const require = createRequire(url);
  let path: string;
  try {
    path = require.resolve(MANIFEST);
  } catch {
    throw bundledError("the package is not installed beside it");
  }
  const { version } = require(path) as { version: string };
  if (version !== BUILT_VERSION) throw bundledError(`the package beside it is version ${version}`);
  return pathToFileURL(path).href;
}

function bundledError(reason: string): VolleyError {
  const advice =
    'Mark the package "volley" as external (esbuild: --external:volley), and install it where the bundle runs.';
  const message = `Volley ${BUILT_VERSION} is part of a bundle, and cannot start its workers: ${reason}. ${advice}`;
  return new VolleyError("PACKAGE_NOT_FOUND", message);
}
