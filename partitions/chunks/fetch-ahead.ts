/** As many rows as the processor's cache surely keeps from `fetchAhead` until their use. */
export const FETCHED_TOGETHER = 256;

/** Written only so that the loads for it are made. */
const fetched = new Int32Array(1);

/**
 * Touches `words[width * places[i]]` for each `i` in `[start, end)`. A loop that does more, or less in each turn,
 * leaves the processor room to wait for only a few places at once, and takes twice as long.
 */
export function fetchAhead(words: Int32Array, width: number, places: Int32Array, start: number, end: number): void {
  let bits = 0;
  for (let i = start; i + 4 <= end; i += 4) {
    bits ^=
      words[width * places[i]] ^
      words[width * places[i + 1]] ^
      words[width * places[i + 2]] ^
      words[width * places[i + 3]];
  }
  fetched[0] = bits;
}
