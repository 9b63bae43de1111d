/** `cortado.internal.StandardInput` and `StandardOutput`. */

import type { Ref } from '../../../heap/layout.ts';
import type { GuestFile } from '../../../host/guest-files.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { bytesOf } from '../../shared/byte-arrays.ts';
import type { Strings } from '../strings.ts';

const STANDARD_OUTPUT = 1;
const FILE_CHUNK_BYTES = 65_536;
const MAX_INT = 2 ** 31 - 1;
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
  /** All of a regular file is available at once, so a loop on `ready()` reaches its end. */
  const redirected = runtime.host.stdin.asFile?.();
  let offset = redirected?.position ?? 0;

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
  const unreadInFile = (): number => (redirected ? Math.max(0, Number(redirected.file.status().size) - offset) : 0);
  const readFile = (file: GuestFile): void => {
    const bytes = new Uint8Array(FILE_CHUNK_BYTES);
    try {
      chunk = bytes.subarray(0, file.read(bytes, offset));
    } catch (error) {
      throw ioFailure(error);
    }
    offset += chunk.length;
    position = 0;
  };
  /** Waits until there is a byte to take. False at the end of the input. */
  function* fill(): Task<boolean> {
    if (redirected) {
      if (position === chunk.length) readFile(redirected.file);
      return position < chunk.length;
    }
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
    'available()I': () => Math.min(chunk.length - position + unreadInFile(), MAX_INT),
    'fill()Z': fill,
    'takeByte()I': () => (position < chunk.length ? chunk[position++] : -1),
    'take([BII)I': (array: Ref, start: number, length: number) => {
      const taken = chunk.subarray(position, position + length);
      bytesOf(runtime, array).set(taken, start);
      position += taken.length;
      return taken.length;
    },
  };
}
