/** Exact rounding to floats and doubles, for the results that JavaScript would round twice. */

/** An IEEE 754 binary format. */
export interface FloatFormat {
  /** Bits of the significand, the implicit one included. */
  readonly precision: number;
  /** The power of two that is the least positive value. */
  readonly leastExponent: number;
  narrow(value: number): number;
}

export const FLOAT: FloatFormat = { precision: 24, leastExponent: -149, narrow: Math.fround };
export const DOUBLE: FloatFormat = { precision: 53, leastExponent: -1074, narrow: (value) => value };

/** Rounds `significand * 2 ** exponent`, which is not negative, to the nearest value and ties to even. */
export function roundBinary(significand: bigint, exponent: number, format: FloatFormat): number {
  const length = significand.toString(2).length;
  const excess = Math.max(length - format.precision, format.leastExponent - exponent, 0);
  if (significand === 0n || excess > length) return 0;
  const kept = significand >> BigInt(excess);
  const twiceDropped = (significand - (kept << BigInt(excess))) * 2n;
  const unit = 1n << BigInt(excess);
  const roundsUp = twiceDropped > unit || (twiceDropped === unit && kept % 2n === 1n);
  return format.narrow(Number(roundsUp ? kept + 1n : kept) * 2 ** (exponent + excess));
}

/** `a * b + c` with one rounding. */
export function fusedMultiplyAdd(a: number, b: number, c: number, format: FloatFormat): number {
  if (!Number.isFinite(a) || !Number.isFinite(b) || a === 0 || b === 0) return a * b + c;
  if (!Number.isFinite(c)) return c;
  const scale = -DOUBLE.leastExponent;
  const exact = inLeastUnits(a) * inLeastUnits(b) + (inLeastUnits(c) << BigInt(scale));
  return exact < 0n ? -roundBinary(-exact, -2 * scale, format) : roundBinary(exact, -2 * scale, format);
}

/** A finite double as a multiple of the least positive one. */
function inLeastUnits(value: number): bigint {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer)[0];
  const biased = bits >> 52n;
  const units = biased === 0n ? bits : (BigInt.asUintN(52, bits) | (1n << 52n)) << (biased - 1n);
  return value < 0 ? -units : units;
}
