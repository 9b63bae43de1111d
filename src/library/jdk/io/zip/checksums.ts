/** What jit/templates/checksums.wat leaves of `CRC32` and `Adler32`: direct buffers, and the CRC of a long array. */

import type { Ref } from '../../../../heap/layout.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';

/** Continues a sum over bytes of the VM's memory. */
export type Checksum = (sum: number, address: number, count: number) => number;

/** Fewer bytes are summed sooner than the host is reached. */
const LEAST_FOR_HOST = 1024;

function checksumNamed({ runtime }: Io, name: string): Checksum {
  return (sum, address, count) => (runtime.interpreter.exports[name] as Checksum)(sum, address, count);
}

export const adlerOf = (io: Io): Checksum => checksumNamed(io, 'core_adler');

export function adler32Natives(io: Io): Natives {
  const adler = adlerOf(io);
  return {
    'updateByteBuffer(IJII)I': (sum: number, address: bigint, offset: number, length: number) =>
      adler(sum, io.marshal.block(address + BigInt(offset), length).byteOffset, length),
  };
}

export function crc32Natives(io: Io): Natives {
  const { marshal } = io;
  const { host } = io.runtime;
  const crc = checksumNamed(io, 'core_crc');
  const update = (sum: number, bytes: Uint8Array): number =>
    (bytes.length > LEAST_FOR_HOST ? host.crc32?.(bytes, sum >>> 0) : undefined) ??
    crc(sum, bytes.byteOffset, bytes.length);
  return {
    'updateBytes(I[BII)I': (sum: number, array: Ref, offset: number, length: number) =>
      update(sum, marshal.slice(array, offset, length)) | 0,
    'updateByteBuffer(IJII)I': (sum: number, address: bigint, offset: number, length: number) =>
      update(sum, marshal.block(address + BigInt(offset), length)) | 0,
  };
}
