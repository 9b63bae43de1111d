/** What is known of an int or a long: the least and the greatest value that it may have. */

/** How far a value is from the one that `local` had at the head of a loop, in the trip that `origin` stands for. */
export interface Drift {
  readonly origin: object;
  readonly local: number;
  readonly low: bigint;
  readonly high: bigint;
  /** If so, the distance holds only modulo the size of the type. */
  readonly mayWrap: boolean;
}

export type Bits = 32 | 64;

export interface Range {
  readonly bits: Bits;
  readonly low: bigint;
  readonly high: bigint;
  readonly drift: Drift | undefined;
}

export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function range(low: bigint, high = low, bits: Bits = 32, drift?: Drift): Range {
  return { bits, low, high, drift };
}

export const ANY = { 32: range(-(2n ** 31n), 2n ** 31n - 1n), 64: range(-(2n ** 63n), 2n ** 63n - 1n, 64) } as const;
export const ANY_LENGTH = range(0n, ANY[32].high);
export const ZERO = range(0n);

/** By descriptor. */
export const TYPE_RANGES: Readonly<Record<string, Range | undefined>> = {
  Z: range(0n, 1n),
  B: range(-128n, 127n),
  C: range(0n, 65535n),
  S: range(-32768n, 32767n),
  I: ANY[32],
  J: ANY[64],
};

export const isConstant = ({ low, high }: Range): boolean => low === high;
export const includes = ({ low, high }: Range, value: bigint): boolean => low <= value && value <= high;
export const covers = (outer: Range, inner: Range): boolean => outer.low <= inner.low && inner.high <= outer.high;

/** The part of a range from `low` to `high`, if there is any. */
export function clamp(value: Range, low: bigint, high: bigint): Range | undefined {
  if (low <= value.low && value.high <= high) return value;
  const part = range(greatest(value.low, low), least(value.high, high), value.bits, value.drift);
  return part.low <= part.high ? part : undefined;
}

/** The result of an operation whose exact results lie from `low` to `high`, once they have overflowed. */
export function wrapped(low: bigint, high: bigint, bits: Bits, drift?: Drift): Range {
  const any = ANY[bits];
  if (any.low <= low && high <= any.high) return range(low, high, bits, drift);
  const start = BigInt.asIntN(bits, low);
  const end = start + high - low;
  const wrapping = drift && { ...drift, mayWrap: true };
  return end <= any.high ? range(start, end, bits, wrapping) : range(any.low, any.high, bits, wrapping);
}

/** What a store into a field or an element of this type leaves. */
export function narrowed(value: Range, descriptor: string): Range {
  const type = TYPE_RANGES[descriptor] as Range;
  if (covers(type, value)) return value;
  const size = type.high - type.low + 1n;
  return isConstant(value) ? range(type.low + ((((value.low - type.low) % size) + size) % size)) : type;
}

function joinDrifts(a: Drift | undefined, b: Drift | undefined): Drift | undefined {
  if (a === b) return a;
  if (!a || !b || a.origin !== b.origin || a.local !== b.local) return undefined;
  return { ...a, low: least(a.low, b.low), high: greatest(a.high, b.high), mayWrap: a.mayWrap || b.mayWrap };
}

/** Makes a range that holds both. It gives the first itself, if that does. */
export type Merge = (a: Range, b: Range) => Range;

export const hull: Merge = (a, b) => {
  const drift = joinDrifts(a.drift, b.drift);
  if (drift === a.drift && covers(a, b)) return a;
  return range(least(a.low, b.low), greatest(a.high, b.high), a.bits, drift);
};

/** A merge that can change a range only a few times: an end that grows goes to the next of `stops`, or to the type's. */
export function widening(stops: readonly bigint[] = []): Merge {
  return (a, b) => {
    if (covers(a, b)) return a;
    const any = ANY[a.bits];
    const ends = [0n, ...stops];
    const low = b.low < a.low ? ends.filter((end) => end <= b.low).reduce(greatest, any.low) : a.low;
    const high = b.high > a.high ? ends.filter((end) => end >= b.high).reduce(least, any.high) : a.high;
    return range(low, high, a.bits);
  };
}
