/** Library methods that a template implements, in both engines. */

import type { Method } from '../classes/method.ts';

export interface Intrinsic {
  readonly template: string;
  /**
   * A complete template is the whole method. Any other makes an attempt: it gives zero, having changed nothing, to have
   * the method's own code run, and otherwise the result.
   */
  readonly isComplete: boolean;
}

/** By class, then by name and descriptor. A template whose name starts with `try_` makes an attempt. */
type Table = Readonly<Record<string, Readonly<Record<string, string>>>>;

const EXACT_MATH = {
  'sqrt(D)D': 'dsqrt',
  'floor(D)D': 'dfloor',
  'ceil(D)D': 'dceil',
  'rint(D)D': 'drint',
  'abs(F)F': 'fabs',
  'abs(D)D': 'dabs',
  'abs(I)I': 'iabs',
  'abs(J)J': 'labs',
  'min(II)I': 'imin',
  'max(II)I': 'imax',
  'min(JJ)J': 'lmin',
  'max(JJ)J': 'lmax',
  'min(FF)F': 'fmin',
  'max(FF)F': 'fmax',
  'min(DD)D': 'dmin',
  'max(DD)D': 'dmax',
};

const INTRINSICS: Table = {
  'java/lang/Math': EXACT_MATH,
  'java/lang/StrictMath': EXACT_MATH,
  'java/lang/Object': {
    'clone()Ljava/lang/Object;': 'try_clone',
    'getClass()Ljava/lang/Class;': 'try_get_class',
    'hashCode()I': 'try_identity_hash',
  },
  'java/lang/System': {
    'identityHashCode(Ljava/lang/Object;)I': 'try_identity_hash',
    'arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V': 'try_arraycopy',
  },
  'java/lang/Thread': { 'currentThread()Ljava/lang/Thread;': 'current_thread' },
  'java/lang/Float': { 'floatToRawIntBits(F)I': 'float_to_bits', 'intBitsToFloat(I)F': 'bits_to_float' },
  'java/lang/Double': { 'doubleToRawLongBits(D)J': 'double_to_bits', 'longBitsToDouble(J)D': 'bits_to_double' },
  'java/lang/Integer': {
    'bitCount(I)I': 'ipopcnt',
    'numberOfLeadingZeros(I)I': 'iclz',
    'numberOfTrailingZeros(I)I': 'ictz',
    'rotateLeft(II)I': 'irotl',
    'rotateRight(II)I': 'irotr',
  },
  'java/lang/Long': {
    'bitCount(J)I': 'lpopcnt',
    'numberOfLeadingZeros(J)I': 'lclz',
    'numberOfTrailingZeros(J)I': 'lctz',
    'rotateLeft(JI)J': 'lrotl',
    'rotateRight(JI)J': 'lrotr',
  },
};

/** `method` must belong to the class library. */
export function intrinsicFor({ owner, name, descriptor }: Method): Intrinsic | undefined {
  const template = Object.hasOwn(INTRINSICS, owner.name) ? INTRINSICS[owner.name][name + descriptor] : undefined;
  return template === undefined ? undefined : { template, isComplete: !template.startsWith('try_') };
}
