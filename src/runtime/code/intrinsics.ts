/** Library methods that a template implements, in both engines. */

import type { Method } from '../classes/method.ts';
import type { Intrinsic } from './body.ts';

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

const ofOneDouble = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [`${name}(D)D`, `d${name}`]));

/** `Math` and `StrictMath` give the same bits for these. */
const STRICT_MATH = {
  ...EXACT_MATH,
  ...ofOneDouble('asin acos atan sinh cosh tanh expm1 log1p cbrt'),
  'atan2(DD)D': 'datan2',
  'fma(FFF)F': 'ffma',
  'fma(DDD)D': 'dfma',
};

/** The accessors of `Unsafe`. Their plain, volatile and unaligned forms are all the same here. */
function unsafeAccessors(): Record<string, string> {
  const place = 'Ljava/lang/Object;J';
  const table: Record<string, string> = {};
  const types = { Boolean: 'Z', Byte: 'B', Char: 'C', Short: 'S', Int: 'I', Long: 'J', Float: 'F', Double: 'D' };
  for (const [name, type] of Object.entries({ ...types, Reference: 'Ljava/lang/Object;' })) {
    const kind = name.toLowerCase();
    for (const form of ['', 'Volatile', 'Unaligned']) {
      table[`get${name}${form}(${place})${type}`] = `unsafe_get_${kind === 'reference' ? 'int' : kind}`;
      table[`put${name}${form}(${place}${type})V`] = `unsafe_put_${{ boolean: 'byte', char: 'short' }[kind] ?? kind}`;
    }
    if (!['int', 'long', 'reference'].includes(kind)) continue;
    table[`compareAndSet${name}(${place}${type}${type})Z`] = `unsafe_set_${kind}`;
    table[`compareAndExchange${name}(${place}${type}${type})${type}`] = `unsafe_exchange_${kind}`;
  }
  for (const kind of ['load', 'store', 'full']) table[`${kind}Fence()V`] = 'unsafe_fence';
  table[`copyMemory0(${place}${place}J)V`] = 'try_copy_memory';
  table[`setMemory0(${place}JB)V`] = 'try_set_memory';
  return table;
}

function fills(): Record<string, string> {
  const table: Record<string, string> = {};
  const kinds = { Z: 'boolean', B: 'byte', C: 'short', S: 'short', I: 'int', J: 'long', F: 'float', D: 'double' };
  for (const [type, kind] of Object.entries(kinds)) {
    table[`fill([${type}${type})V`] = `try_fill_${kind}`;
    table[`fill([${type}II${type})V`] = `try_fill_${kind}_range`;
  }
  return table;
}

const REFERENT = { 'refersTo0(Ljava/lang/Object;)Z': 'refers_to' };

export const INTRINSICS: Table = {
  'jdk/internal/misc/Unsafe': {
    ...unsafeAccessors(),
    'allocateInstance(Ljava/lang/Class;)Ljava/lang/Object;': 'try_allocate_instance',
  },
  'jdk/internal/reflect/Reflection': { 'getClassAccessFlags(Ljava/lang/Class;)I': 'try_access_flags' },
  'jdk/internal/misc/VM': { 'getNanoTimeAdjustment(J)J': 'nanos_since' },
  'java/lang/Math': {
    ...STRICT_MATH,
    ...ofOneDouble('sin cos tan exp log log10'),
    'pow(DD)D': 'dpow',
    'hypot(DD)D': 'dhypot',
  },
  'java/lang/StrictMath': { ...STRICT_MATH, 'log(D)D': 'strict_log' },
  'java/util/Random': { 'strictLog(D)D': 'strict_log' },
  'java/lang/Object': {
    'clone()Ljava/lang/Object;': 'try_clone',
    'notify()V': 'try_notify',
    'notifyAll()V': 'try_notify',
    'getClass()Ljava/lang/Class;': 'try_get_class',
    'hashCode()I': 'identity_hash',
  },
  'java/lang/Class': {
    'isInstance(Ljava/lang/Object;)Z': 'mirror_is_instance',
    'isAssignableFrom(Ljava/lang/Class;)Z': 'try_is_assignable',
    'getModifiers()I': 'try_modifiers',
    'getModule()Ljava/lang/Module;': 'try_module',
    'isArray()Z': 'mirror_is_array',
    'isInterface()Z': 'mirror_is_interface',
    'isPrimitive()Z': 'mirror_is_primitive',
    'getSuperclass()Ljava/lang/Class;': 'try_get_superclass',
  },
  'java/lang/reflect/Array': {
    'getLength(Ljava/lang/Object;)I': 'try_array_length',
    'newArray(Ljava/lang/Class;I)Ljava/lang/Object;': 'try_new_array',
  },
  'java/lang/ref/Reference': REFERENT,
  'java/lang/ref/PhantomReference': REFERENT,
  'java/lang/System': {
    'currentTimeMillis()J': 'current_millis',
    'nanoTime()J': 'nano_time',
    'identityHashCode(Ljava/lang/Object;)I': 'identity_hash',
    'arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V': 'try_arraycopy',
  },
  'java/util/Arrays': fills(),
  'java/util/zip/Adler32': { 'update(II)I': 'adler_byte', 'updateBytes(I[BII)I': 'adler_bytes' },
  'java/util/zip/CRC32': { 'update(II)I': 'crc_byte', 'updateBytes0(I[BII)I': 'crc_bytes' },
  'java/util/zip/CRC32C': {
    'updateBytes(I[BII)I': 'castagnoli_bytes',
    'updateDirectByteBuffer(IJII)I': 'castagnoli_memory',
  },
  'jdk/internal/util/ArraysSupport': {
    'vectorizedMismatch(Ljava/lang/Object;JLjava/lang/Object;JII)I': 'elements_mismatch',
  },
  // The loops of the embedded library's strings, and then of the JDK's.
  'java/lang/Chars': {
    'shared([CI[CI)I': 'chars_shared',
    'find([CIII)I': 'chars_find',
    'findText([CI[CII)I': 'chars_find_text',
    'hash([C)I': 'chars_hash',
  },
  'java/lang/StringLatin1': {
    'equals([B[B)Z': 'bytes_equal',
    'compareTo([B[B)I': 'bytes_compare',
    'indexOfChar([BIII)I': 'bytes_find',
    'indexOf([BI[BII)I': 'bytes_find_text',
    'hashCode([B)I': 'bytes_hash',
    'inflate([BI[CII)V': 'try_widen',
  },
  'java/lang/StringUTF16': { 'compress([CI[BII)I': 'try_narrow' },
  'java/lang/StringCoding': {
    'hasNegatives([BII)Z': 'bytes_have_negative',
    'countPositives([BII)I': 'bytes_positives',
  },
  'java/lang/Thread': {
    'currentThread()Ljava/lang/Thread;': 'current_thread',
    'currentCarrierThread()Ljava/lang/Thread;': 'current_thread',
  },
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
  if (template === undefined) return undefined;
  const isComplete = !template.startsWith('try_');
  return { template, isComplete, isNarrowed: !isComplete && descriptor.endsWith(')Z') };
}
