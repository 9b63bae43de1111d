/** The part of a site's record that says how to allocate the objects that escape analysis has done away with. */

/** Ends the words of the frames, in a record that has objects. Their number follows, and then each one. */
export const OBJECTS_FOLLOW = -1;

/** A piece of primitive data has its size in bytes as its role. */
export enum PieceRole {
  REFERENCE = 0,
  /** If this is not null, it is the object, and none is allocated. */
  EXISTING = -1,
  /** If this is 0, the object is null. */
  IS_PRESENT = -2,
}

const SMALL_SIZES: Readonly<Record<string, number>> = { Z: 1, B: 1, C: 2, S: 2 };

/** A long or a double is two pieces. */
export function roleOf(descriptor: string): number {
  return descriptor.length > 1 ? PieceRole.REFERENCE : (SMALL_SIZES[descriptor] ?? 4);
}

export interface VirtualObject {
  readonly classAddress: number;
  readonly length: number;
  readonly locks: number;
  /** Three numbers each: a role, four times the offset in the object plus a `Source`, and what that source takes. */
  readonly pieces: Int32Array;
}

export function readObjects(record: Int32Array): VirtualObject[] {
  let at = 1;
  return Array.from({ length: record[0] }, () => {
    const [classAddress, length, locks, count] = record.subarray(at, at + 4);
    at += 4 + 3 * count;
    return { classAddress, length, locks, pieces: record.subarray(at - 3 * count, at) };
  });
}
