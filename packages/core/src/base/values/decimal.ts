const PLACES = 18;
const ONE = 10n ** BigInt(PLACES);

/**
 * A number that is not negative, as a whole number of 10⁻¹⁸, rounded up. A fraction is read to 15 digits, which is
 * all that a double is sure to hold, so the result of `0.1 * 3` is 0.3.
 */
export function toUnits(value: number): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value) * ONE;
  const [digits = '', exponent] = value.toExponential(14).replace('.', '').split('e');
  const shift = PLACES + Number(exponent) - 14;
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift >= 0 ? BigInt(digits) * scale : (BigInt(digits) + scale - 1n) / scale;
}

/** The nearest number to a count of 10⁻¹⁸. */
export const fromUnits = (units: bigint): number => Number(`${units}e-${PLACES}`);
