/** The natives of `CRC32` and `Adler32`. */

import { crc32 } from '../../../classpath/crc32.ts';
import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';

const ADLER_MODULUS = 65521;
/** The sums stay below 2^31 for this many bytes. */
const ADLER_RUN = 2048;
/** Fewer bytes are summed sooner than the host is reached. */
const LEAST_FOR_HOST = 128;

function adler32(bytes: Uint8Array, previous: number): number {
  let [low, high] = [previous & 0xffff, previous >>> 16];
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(start + ADLER_RUN, bytes.length);
    for (let index = start; index < end; index++) {
      low += bytes[index];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}

function checksumNatives({ marshal }: Io, update: (bytes: Uint8Array, previous: number) => number): Natives {
  const single = new Uint8Array(1);
  return {
    'update(II)I': (sum: number, byte: number) => update(single.fill(byte), sum) | 0,
    'updateBytes(I[BII)I': (sum: number, array: Ref, offset: number, length: number) =>
      update(marshal.slice(array, offset, length), sum) | 0,
    'updateByteBuffer(IJII)I': (sum: number, address: bigint, offset: number, length: number) =>
      update(marshal.block(address + BigInt(offset), length), sum) | 0,
  };
}

export function crc32Natives(io: Io): Natives {
  const { host } = io.runtime;
  return checksumNatives(
    io,
    (bytes, previous) =>
      (bytes.length >= LEAST_FOR_HOST ? host.crc32?.(bytes, previous >>> 0) : undefined) ?? crc32(bytes, previous),
  );
}

export const adler32Natives = (io: Io): Natives => checksumNatives(io, adler32);
