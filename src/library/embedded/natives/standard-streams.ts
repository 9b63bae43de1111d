/** `cortado.internal.StandardInput` and `StandardOutput`. */

import type { Ref } from '../../../heap/layout.ts';
import type { GuestFile } from '../../../host/guest-files.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { JavaError, Retry } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { bytesOf } from '../../shared/byte-arrays.ts';
import { InputBuffer } from '../../shared/input-buffer.ts';
import type { Strings } from '../strings.ts';

const STANDARD_OUTPUT = 1;
const CHUNK_BYTES = 64 * 1024;
const MAX_INT = 2 ** 31 - 1;
/** With the `u` flag, a pair of surrogates is one character and does not match. */
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

function ioFailure(error: unknown): JavaError {
  return new JavaError('java/io/IOException', (error as Error).message);
}

export function standardOutputNatives(runtime: NativeEnv, strings: Strings): Natives {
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

interface Source {
  read(into: Uint8Array): number;
  available(): number;
}

function fileSource(file: GuestFile, start: number): Source {
  let position = start;
  return {
    read(into) {
      const count = file.read(into, position);
      position += count;
      return count;
    },
    available: () => Math.max(0, Number(file.status().size) - position),
  };
}

export function standardInputNatives(runtime: NativeEnv): Natives {
  const redirected = runtime.host.stdin.asFile?.();
  const source = redirected
    ? fileSource(redirected.file, redirected.position)
    : new InputBuffer(runtime.host.stdin, runtime.scheduler);
  const space = new Uint8Array(CHUNK_BYTES);
  let position = 0;
  let end = 0;
  const orFail = (action: () => number): number => {
    try {
      return action();
    } catch (error) {
      throw error instanceof Retry ? error : ioFailure(error);
    }
  };
  return {
    // Asking a pipe may wait a moment, so that is left until the bytes here have gone.
    'available()I': () =>
      Math.min(end - position + (redirected || position === end ? orFail(() => source.available()) : 0), MAX_INT),
    // Waits until there is a byte to take. False at the end of the input.
    'fill()Z'() {
      if (position === end) [position, end] = [0, orFail(() => source.read(space))];
      return position < end;
    },
    'takeByte()I': () => (position < end ? space[position++] : -1),
    'take([BII)I': (array: Ref, offset: number, length: number) => {
      const taken = space.subarray(position, Math.min(position + length, end));
      bytesOf(runtime, array).set(taken, offset);
      position += taken.length;
      return taken.length;
    },
  };
}
