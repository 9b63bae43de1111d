/** The pipes between a program and its child processes. */

import type { Input, Output } from '../../../../host/host.ts';
import type { ByteStream, ChildPipe } from '../../../../host/outside.ts';
import type { Waiting } from '../endpoints/endpoint.ts';
import { StreamEndpoint } from '../endpoints/stream-endpoint.ts';

const COPY_BYTES = 64 * 1024;

export class ChildEndpoint extends StreamEndpoint {
  private opened: ByteStream | undefined;

  constructor(
    runtime: Waiting,
    readonly pipe: ChildPipe,
  ) {
    super(runtime);
  }

  protected stream(): ByteStream {
    this.opened ??= Object.assign(this.pipe.open(), { onChange: this.changed });
    return this.opened;
  }

  protected release(): void {
    this.pipe.close();
  }
}

/**
 * Copies a child's output to a standard stream that is not the process's own. Gives a function that copies all that has
 * been written so far.
 */
export function relayOutput(pipe: ChildPipe, output: Output, onEnd: () => void): () => void {
  const stream = pipe.open();
  const buffer = new Uint8Array(COPY_BYTES);
  let hasEnded = false;
  const copyOnce = (): boolean => {
    try {
      const count = stream.read(buffer);
      if (count === undefined) return false;
      if (count > 0) {
        output.write(buffer.subarray(0, count));
        return true;
      }
    } catch {
      // The child finds its output closed, as it would if it shared the stream.
    }
    hasEnded = true;
    onEnd();
    return false;
  };
  stream.onChange = () => {
    while (!hasEnded && stream.isReadable && copyOnce());
  };
  return () => {
    // A grandchild may go on writing, so this takes no more than a pipe and the host can hold.
    for (let left = 16; left > 0 && !hasEnded && copyOnce(); left--);
  };
}

/** Copies a standard input that is not the process's own to a child, until one of them ends. */
export async function relayInput(input: Input, pipe: ChildPipe): Promise<void> {
  const stream = pipe.open();
  try {
    for (let bytes = await input.read(); bytes; bytes = await input.read()) {
      while (bytes.length > 0) {
        bytes = bytes.subarray(stream.write([bytes]));
        while (!stream.isWritable) await new Promise<void>((onChange) => Object.assign(stream, { onChange }));
      }
    }
  } catch {
    // The child has ended, or the input has failed. Either way the child gets no more.
  }
}
