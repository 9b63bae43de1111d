/**
 * The natives of `StrictMath`, which only release 17 has. They must give the bits of the fdlibm library. V8's functions
 * descend from it, and differ in three places.
 */

import type { Natives } from '../../../runtime/natives.ts';

/** What `Math.PI` lacks of pi. */
const PI_REST = 1.2246467991473532e-16;

/** V8 returns a tiny argument unchanged sooner than fdlibm does. */
function tanh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= 2 ** -55 && size < 1)) return Math.tanh(x);
  const t = Math.expm1(-2 * size);
  return (Math.sign(x) * -t) / (t + 2);
}

/** V8's `exp`, which this uses, makes an exception of 1 so as to give `Math.E`. fdlibm's gives the next double. */
function cosh(x: number): number {
  if (Math.abs(x) !== 1) return Math.cosh(x);
  const e = Math.E + 2 * Number.EPSILON;
  return 0.5 * e + 0.5 / e;
}

/** V8 ignores the sign of an `x` that is tiny beside `y`. */
function atan2(y: number, x: number): number {
  if (!(x < 0 && y !== 0 && Number.isFinite(x) && Number.isFinite(y))) return Math.atan2(y, x);
  return Math.sign(y) * (Math.PI - (Math.atan(Math.abs(y / x)) - PI_REST));
}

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
  'asin(D)D': Math.asin,
  'acos(D)D': Math.acos,
  'atan(D)D': Math.atan,
  'atan2(DD)D': atan2,
  'sinh(D)D': Math.sinh,
  'cosh(D)D': cosh,
  'tanh(D)D': tanh,
  'expm1(D)D': Math.expm1,
  'log(D)D': Math.log,
  'log10(D)D': Math.log10,
  'log1p(D)D': Math.log1p,
  'IEEEremainder(DD)D': remainder,
};
