import type { Natives } from '../../runtime/natives.ts';
import { DOUBLE, FLOAT, fusedMultiplyAdd } from './float-rounding.ts';

/** The functions that no Wasm instruction gives. JavaScript's have the same special cases as Java's. */
export function mathNatives(): Natives {
  return {
    'sin(D)D': Math.sin,
    'cos(D)D': Math.cos,
    'tan(D)D': Math.tan,
    'asin(D)D': Math.asin,
    'acos(D)D': Math.acos,
    'atan(D)D': Math.atan,
    'atan2(DD)D': Math.atan2,
    'sinh(D)D': Math.sinh,
    'cosh(D)D': Math.cosh,
    'tanh(D)D': Math.tanh,
    'exp(D)D': Math.exp,
    'expm1(D)D': Math.expm1,
    'log(D)D': Math.log,
    'log10(D)D': Math.log10,
    'log1p(D)D': Math.log1p,
    'pow(DD)D': Math.pow,
    'cbrt(D)D': Math.cbrt,
    'fma(DDD)D': (a: number, b: number, c: number) => fusedMultiplyAdd(a, b, c, DOUBLE),
    'fma(FFF)F': (a: number, b: number, c: number) => fusedMultiplyAdd(a, b, c, FLOAT),
  };
}
