/** The standard streams that a user gives, as a host's. */

import type { Input, Output } from '../host/host.ts';
import type { Output as GivenOutput, Host } from './types.ts';

export function inputFrom(source: NonNullable<Host['stdin']>): Input {
  const isWhole = typeof source === 'string' || ArrayBuffer.isView(source);
  let chunks: Iterator<string | Uint8Array> | AsyncIterator<string | Uint8Array> | undefined;
  return {
    async read() {
      chunks ??= isWhole ? [source].values() : source[Symbol.asyncIterator]();
      const { done, value } = await chunks.next();
      if (done) return undefined;
      return typeof value === 'string' ? new TextEncoder().encode(value) : new Uint8Array(value);
    },
  };
}

export function outputTo(sink: GivenOutput): Output {
  // The bytes that the VM writes are a view of its memory.
  if (typeof sink !== 'function') return { write: (bytes) => void sink.write(bytes.slice()) };
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    write(bytes) {
      const text = decoder.decode(bytes, { stream: true });
      if (text) sink(text);
    },
  };
}
