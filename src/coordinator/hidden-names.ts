/** As in Spark, such names in a folder are not data: `_SUCCESS`, checksums, unfinished output. */
export function isHidden(name: string): boolean {
  return name.startsWith("_") || name.startsWith(".");
}
