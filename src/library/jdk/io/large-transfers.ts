/**
 * The JDK reads and writes a heap buffer through a direct one of the same size, for which the memory outside the heap
 * may have no room. So a file channel is given a large heap buffer one piece at a time.
 */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';

export const FILE_CHANNEL = 'sun/nio/ch/FileChannelImpl';

const BUFFER = 'Ljava/nio/ByteBuffer;';
const PIECE_BYTES = 8 * 1024 * 1024;

export function largeTransferNatives(jdk: Jdk): Natives {
  const { objects } = jdk.runtime;
  const [channels, buffers] = [jdk.class(FILE_CHANNEL), jdk.class('java/nio/ByteBuffer')];
  const get = (buffer: Ref, name: string): number => buffers.get<number>(buffer, name);
  const remaining = (buffer: Ref): number => get(buffer, 'limit') - get(buffer, 'position');
  const bytesInHeap = (buffer: Ref): number => (buffer === NULL || get(buffer, 'hb') === NULL ? 0 : remaining(buffer));

  /** `at` is the position in the file, for the forms that take one. */
  function* inPieces(signature: string, channel: Handle, buffer: Handle, at: bigint[]): Task<number> {
    const limit = get(buffer.ref, 'limit');
    let total = 0;
    try {
      for (;;) {
        const position = get(buffer.ref, 'position');
        const piece = Math.min(PIECE_BYTES, limit - position);
        buffers.set(buffer, 'limit', position + piece);
        const places = at.map((start) => start + BigInt(total));
        const count = yield* jdk.callReplaced<number>(channels.method(signature), channel, buffer, ...places);
        if (count < piece || position + piece === limit) return total + Math.max(count, 0) || count;
        total += count;
      }
    } finally {
      buffers.set(buffer, 'limit', limit);
    }
  }

  function* oneByOne(signature: string, channel: Handle, all: Handle[]): Task<bigint> {
    let total = 0;
    for (const buffer of all) {
      const count = yield* inPieces(signature, channel, buffer, []);
      if (count < 0) return BigInt(total || count);
      total += count;
      if (remaining(buffer.ref) > 0) break;
    }
    return BigInt(total);
  }

  const single = (signature: string): Natives => ({
    [signature]: (self: Ref, buffer: Ref, ...at: bigint[]) =>
      bytesInHeap(buffer) > PIECE_BYTES
        ? inPieces(signature, objects.hold(self), objects.hold(buffer), at)
        : jdk.callReplaced(channels.method(signature), self, buffer, ...at),
  });

  const several = (signature: string, forOne: string): Natives => ({
    [signature](self: Ref, array: Ref, offset: number, length: number) {
      const chosen = offset < 0 || length < 0 ? [] : jdk.elementsOf(array).slice(offset, offset + length);
      const isValid = chosen.length === length && !chosen.includes(NULL);
      if (!isValid || chosen.reduce((sum, buffer) => sum + bytesInHeap(buffer), 0) <= PIECE_BYTES) {
        return jdk.callReplaced(channels.method(signature), self, array, offset, length);
      }
      const held = chosen.map((buffer) => objects.hold(buffer));
      return oneByOne(forOne, objects.hold(self), held);
    },
  });

  const forms = (verb: string): Natives => ({
    ...single(`${verb}(${BUFFER})I`),
    ...single(`${verb}(${BUFFER}J)I`),
    ...several(`${verb}([${BUFFER}II)J`, `${verb}(${BUFFER})I`),
  });
  return { ...forms('read'), ...forms('write') };
}
