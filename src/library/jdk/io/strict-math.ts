/**
 * The natives of `StrictMath` that have no template, which only release 17 has. They must give the bits of the fdlibm
 * library, from which V8's functions descend.
 */

import type { Natives } from '../../../runtime/natives.ts';

/** The remainder to the nearest multiple, or at a tie to the even one. Every step is exact. */
function remainder(dividend: number, divisor: number): number {
  const unit = Math.abs(divisor);
  const reduced = dividend % (2 * unit);
  let rest = Math.abs(reduced);
  if (2 * rest > unit) {
    rest -= unit;
    if (2 * rest >= unit) rest -= unit;
  }
  return dividend < 0 || Object.is(dividend, -0) ? -rest : rest;
}

export const STRICT_MATH_NATIVES: Natives = {
  'sin(D)D': Math.sin,
  'cos(D)D': Math.cos,
  'tan(D)D': Math.tan,
  'log10(D)D': Math.log10,
  'IEEEremainder(DD)D': remainder,
};
