/** `cortado.internal.StandardInput` and `StandardOutput`. */

import type { Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { bytesOf } from '../../shared/byte-arrays.ts';
import type { Strings } from '../strings.ts';

const STANDARD_OUTPUT = 1;
/** With the `u` flag, a pair of surrogates is one character and does not match. */
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

function ioFailure(error: unknown): JavaError {
  return new JavaError('java/io/IOException', (error as Error).message);
}

export function standardOutputNatives(runtime: Runtime, strings: Strings): Natives {
  const { stdout, stderr } = runtime.host;
  const encoder = new TextEncoder();
  const write = (descriptor: number, bytes: Uint8Array): void => {
    try {
      (descriptor === STANDARD_OUTPUT ? stdout : stderr).write(bytes);
    } catch (error) {
      throw ioFailure(error);
    }
  };
  return {
    'writeBytes(I[BII)V': (descriptor: number, array: Ref, offset: number, length: number) =>
      write(descriptor, bytesOf(runtime, array).subarray(offset, offset + length)),
    'writeText(ILjava/lang/String;Z)V': (descriptor: number, text: Ref, endLine: number) =>
      write(descriptor, encoder.encode(strings.read(text).replace(LONE_SURROGATE, '?') + (endLine ? '\n' : ''))),
  };
}

export function standardInputNatives(runtime: Runtime): Natives {
  let chunk: Uint8Array = new Uint8Array(0);
  let position = 0;
  let hasEnded = false;
  /** One read of the host serves every thread that is waiting. */
  let reading: Promise<void> | undefined;

  const readChunk = async (): Promise<void> => {
    try {
      const bytes = await runtime.host.stdin.read();
      hasEnded = bytes === undefined;
      chunk = bytes ?? new Uint8Array(0);
      position = 0;
    } finally {
      reading = undefined;
    }
  };
  /** Waits until there is a byte to take. False at the end of the input. */
  function* fill(): Task<boolean> {
    while (position === chunk.length && !hasEnded) {
      reading ??= readChunk();
      try {
        yield* runtime.scheduler.await(reading);
      } catch (error) {
        throw ioFailure(error);
      }
    }
    return position < chunk.length;
  }
  return {
    'available()I': () => chunk.length - position,
    'fill()Z': fill,
    'takeByte()I': () => (position < chunk.length ? chunk[position++] : -1),
    'take([BII)I': (array: Ref, offset: number, length: number) => {
      const taken = chunk.subarray(position, position + length);
      bytesOf(runtime, array).set(taken, offset);
      position += taken.length;
      return taken.length;
    },
  };
}
