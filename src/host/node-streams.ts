/** The standard streams of the Node process. */
import type { Input, Output } from './host.ts';
import { builtin } from './node-builtins.ts';

const FULL_PIPE_WAIT_MS = 1;

/** Writes straight to the descriptor: `process.stdout` is slow to create and may hold bytes back past an exit. */
export function descriptorOutput(descriptor: number): Output {
  const { writeSync } = builtin('node:fs');
  return {
    write(bytes: Uint8Array): void {
      for (let written = 0; written < bytes.length; ) {
        try {
          written += writeSync(descriptor, bytes, written);
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
          // The pipe is non-blocking and full. Sleep as a blocking write would.
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_WAIT_MS);
        }
      }
    },
  };
}

/** Leaves standard input alone until the first read, and holds the process open only while a read is waiting. */
export function standardInput(): Input {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  let waiting = 0;
  return {
    async read(): Promise<Uint8Array | undefined> {
      chunks ??= process.stdin[Symbol.asyncIterator]();
      // A redirected file has no `ref`, and never waits for long.
      if (waiting++ === 0) process.stdin.ref?.();
      try {
        return (await chunks.next()).value;
      } finally {
        if (--waiting === 0) process.stdin.unref?.();
      }
    },
    abandon(): void {
      if (waiting > 0) process.stdin.unref?.();
    },
  };
}
