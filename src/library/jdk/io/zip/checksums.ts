/** What the templates leave of `CRC32` and `Adler32`: direct buffers, whose addresses are checked here. */

import { Crc } from '../../../../heap/layout.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import type { Io } from '../io.ts';

/** Continues a sum over bytes of the VM's memory. */
export type Checksum = (sum: number, address: number, count: number) => number;

export function adlerOf({ runtime }: Io): Checksum {
  return (sum, address, count) => (runtime.interpreter.exports.core_adler as Checksum)(sum, address, count);
}

function crcOf({ runtime }: Io): Checksum {
  return (sum, address, count) =>
    ~(runtime.interpreter.exports.core_crc as (...args: number[]) => number)(Crc.TABLE, ~sum, address, count);
}

function bufferNatives({ marshal }: Io, update: Checksum): Natives {
  return {
    'updateByteBuffer(IJII)I': (sum: number, address: bigint, offset: number, length: number) =>
      update(sum, marshal.block(address + BigInt(offset), length).byteOffset, length),
  };
}

export const adler32Natives = (io: Io): Natives => bufferNatives(io, adlerOf(io));
export const crc32Natives = (io: Io): Natives => bufferNatives(io, crcOf(io));
