/**
 * A 64-bit checksum against accidental damage. It is WebAssembly because it runs at start-up, over megabytes: cold
 * JavaScript would be too slow, and so is loading Node's `crypto` or `zlib`.
 */

import { reserving } from './address-space.ts';
import { CHECKSUM_MODULE } from './generated/checksum.ts';

export const CHECKSUM_BYTES = 8;
/** Small, so that few pages are touched. */
const CHUNK_BYTES = 16 * 1024;

let engine: { readonly memory: Uint8Array; readonly absorb: (end: number) => void } | undefined;

export function checksum(bytes: Uint8Array): Uint8Array {
  if (!engine) {
    const module = new WebAssembly.Module(new Uint8Array(CHECKSUM_MODULE));
    const { exports } = reserving(() => new WebAssembly.Instance(module));
    const memory = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
    engine = { memory, absorb: exports.absorb as (end: number) => void };
  }
  const { memory, absorb } = engine;
  // The length is the first state, since the last word is padded with zeros.
  new DataView(memory.buffer).setBigUint64(0, BigInt(bytes.length), true);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const chunk = bytes.subarray(at, at + CHUNK_BYTES);
    const end = CHECKSUM_BYTES + chunk.length;
    memory.set(chunk, CHECKSUM_BYTES);
    memory.fill(0, end, end + CHECKSUM_BYTES);
    absorb(end);
  }
  return memory.slice(0, CHECKSUM_BYTES);
}

export function hasChecksum(bytes: Uint8Array, expected: Uint8Array): boolean {
  return checksum(bytes).every((byte, at) => byte === expected[at]);
}

/** Sixteen hexadecimal digits that stand for a text. */
export function digest(text: string): string {
  const sum = checksum(new TextEncoder().encode(text));
  return new DataView(sum.buffer).getBigUint64(0, true).toString(16).padStart(16, '0');
}
