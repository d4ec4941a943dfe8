const LEAST_NORMAL_FLOAT = 2 ** -126;
const MAX_FLOAT_DIGITS = 9;

/** Java's `Double.toString`: the fewest digits that read back as the same double. */
export function formatDouble(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return String(value);
  let text = value.toExponential();
  // Java always prints two digits, and picks the nearest two: 4.9E-324.
  if (!text.includes(".")) text = value.toExponential(1);
  return text.replace(size < 1 ? "e" : "e+", "E");
}

/** Java's `Float.toString`: the fewest digits that read back as the same float. */
export function formatFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value);
  // Any six digits survive a normal float, so a shorter form shows itself as trailing zeros.
  for (let digits = Math.abs(value) < LEAST_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const candidate = roundHalfEven(value, digits);
    if (digits === MAX_FLOAT_DIGITS || Math.fround(candidate) === value) return formatDouble(candidate);
  }
}

/** `toPrecision` rounds a tie away from zero, where Java takes the even digit. */
function roundHalfEven(value: number, digits: number): number {
  const longer = value.toExponential(digits);
  const isTieAfterEven = Number(longer) === value && /[02468]5e/.test(longer);
  return Number(isTieAfterEven ? longer.replace("5e", "e") : value.toPrecision(digits));
}
