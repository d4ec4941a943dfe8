/** The text as a range of bytes, between digits that a parser must not read. */
export function field(text: string): [Uint8Array, number, number] {
  const bytes = Buffer.from(`9${text}9`);
  return [bytes, 1, bytes.length - 1];
}

export const SEEDED = { seed: 1981, numRuns: 2000 };
