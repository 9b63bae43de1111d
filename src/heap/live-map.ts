/**
 * Which 8-byte granules of a space are live, and so where each object slides to. A block of 32 granules has two
 * adjacent words, so that forwarding touches one cache line: its mark bits, then the address that its first live
 * granule moves to. Objects need no header word for either. All positions are byte offsets from the space's start.
 */
export type LiveMap = Int32Array<ArrayBuffer>;

/** Gives a clear map for a space of `bytes`, reusing `map` if it is long enough. */
export function clearLiveMap(map: LiveMap, bytes: number): LiveMap {
  // The spare block keeps a dead granule after the last object, which ends every search for one.
  const words = 2 * ((bytes >> 8) + 1);
  return words <= map.length ? map.fill(0, 0, words) : new Int32Array(2 * words);
}

export function isMarked(map: LiveMap, offset: number): boolean {
  return (map[(offset >> 8) << 1] & (1 << (offset >> 3))) !== 0;
}

/** Marks an object's first granule, and tells whether it was unmarked. Shift counts wrap at 32, as granules do. */
export function claim(map: LiveMap, offset: number): boolean {
  const index = (offset >> 8) << 1;
  const bits = map[index];
  const bit = 1 << (offset >> 3);
  if ((bits & bit) !== 0) return false;
  map[index] = bits | bit;
  return true;
}

export function markRange(map: LiveMap, offset: number, bytes: number): void {
  const last = (offset + bytes - 8) | 0;
  const lastIndex = (last >> 8) << 1;
  let index = (offset >> 8) << 1;
  let bits = -1 << (offset >> 3);
  for (; index < lastIndex; index += 2) {
    map[index] |= bits;
    bits = -1;
  }
  map[index] |= bits & ~(-2 << (last >> 3));
}

/** Packs the live granules from `destination` upwards. */
export function planMoves(map: LiveMap, bytes: number, destination: number): void {
  let next = destination;
  for (let index = 0, lastIndex = (bytes >> 8) << 1; index <= lastIndex; index += 2) {
    map[index + 1] = next;
    next += countBits(map[index]) << 3;
  }
}

export function newAddress(map: LiveMap, offset: number): number {
  const index = (offset >> 8) << 1;
  return (map[index + 1] + (countBits(map[index] & ~(-1 << (offset >> 3))) << 3)) | 0;
}

/** The first granule from `offset` on that is live (or dead), or `bytes` if there is none. */
export function findGranule(map: LiveMap, offset: number, bytes: number, live: boolean): number {
  const flip = live ? 0 : -1;
  const lastIndex = (bytes >> 8) << 1;
  let index = (offset >> 8) << 1;
  let bits = (map[index] ^ flip) & (-1 << (offset >> 3));
  while (bits === 0) {
    index += 2;
    if (index > lastIndex) return bytes;
    bits = map[index] ^ flip;
  }
  return (index << 7) + ((31 - Math.clz32(bits & (~bits + 1))) << 3);
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
