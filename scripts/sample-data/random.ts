export interface Random {
  /** A whole number from 0 up to but not including `bound`. */
  below(bound: number): number;
  oneOf<T>(list: readonly T[]): T;
}

/** SplitMix32: the same seed gives the same numbers on every machine. */
export function seededRandom(seed: number): Random {
  let state = seed >>> 0;
  const below = (bound: number): number => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  };
  return { below, oneOf: (list) => list[below(list.length)] };
}
