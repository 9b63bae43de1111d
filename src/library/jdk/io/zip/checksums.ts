/** What jit/templates/checksums.wat leaves of `CRC32` and `Adler32`: direct buffers, and the CRC of a long array. */

import type { Ref } from '../../../../heap/layout.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';

/** Continues a sum over bytes of the VM's memory. */
export type Checksum = (sum: number, address: number, count: number) => number;

/** Fewer bytes are summed sooner than the host is reached. */
const LEAST_FOR_HOST = 1024;

export const adlerOf = ({ runtime }: Io): Checksum => runtime.interpreter.exports.core_adler as Checksum;

export function adler32Natives(io: Io): Natives {
  const adler = adlerOf(io);
  return {
    'updateByteBuffer(IJII)I': (sum: number, address: bigint, offset: number, length: number) =>
      adler(sum, io.marshal.block(address + BigInt(offset), length).byteOffset, length),
  };
}

export function crc32Natives({ runtime: { host, interpreter }, marshal }: Io): Natives {
  const crc = interpreter.exports.core_crc as Checksum;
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
