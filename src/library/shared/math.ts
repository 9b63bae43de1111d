import type { Natives } from '../../runtime/natives.ts';
import { DOUBLE, FLOAT, fusedMultiplyAdd } from './float-rounding.ts';

/** The functions that have no template. */
export function mathNatives(): Natives {
  return {
    'fma(DDD)D': (a: number, b: number, c: number) => fusedMultiplyAdd(a, b, c, DOUBLE),
    'fma(FFF)F': (a: number, b: number, c: number) => fusedMultiplyAdd(a, b, c, FLOAT),
  };
}
