/**
 * Memory-mapped files. WebAssembly cannot map one, so a mapping is a copy. This VM's writes to the file reach the copy
 * at once; changes to the copy reach the file when this VM reads them there, and at a force, an unmap or the VM's end.
 */

import type { NativeEnv } from '../../../runtime/environments.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Observer, OpenFile } from './open-file.ts';
import { fail, succeeds } from './system-errors.ts';

export const PAGE_BYTES = 4096;

/** In the order of the JDK's numbers for them. */
export enum MapMode {
  READ_ONLY,
  READ_WRITE,
  PRIVATE,
}

interface Mapping {
  readonly file: OpenFile;
  readonly mode: MapMode;
  readonly position: number;
  readonly block: number;
  readonly bytes: Uint8Array;
  /** What the file holds, to tell which bytes the program changed. Only if the changes are to be written. */
  readonly saved: Uint8Array | undefined;
}

export class Mappings implements Observer {
  private readonly byAddress = new Map<number, Mapping>();

  constructor(private readonly runtime: Pick<NativeEnv, 'memory' | 'nativeMemory' | 'offHeap'>) {}

  /** May throw `Retry`. */
  map(file: OpenFile, mode: MapMode, position: number, length: number): number {
    const { memory, nativeMemory, offHeap } = this.runtime;
    if (!file.isRegular) fail('ENODEV');
    const block = offHeap.allocate(length + PAGE_BYTES);
    if (block === 0) throw new JavaError('OutOfMemoryError', `Map failed: no room to copy ${length} bytes of the file`);
    const address = Math.ceil(block / PAGE_BYTES) * PAGE_BYTES;
    const bytes = memory.u8.subarray(address, address + length);
    try {
      readFully(file, bytes, position);
    } catch (error) {
      nativeMemory.free(block);
      throw error;
    }
    file.retain();
    const saved = mode === MapMode.READ_WRITE ? bytes.slice() : undefined;
    this.byAddress.set(address, { file, mode, position, block, bytes, saved });
    return address;
  }

  unmap(address: number): void {
    const mapping = this.byAddress.get(address) ?? fail('EINVAL');
    this.byAddress.delete(address);
    try {
      writeBack(mapping, 0, mapping.bytes.length);
    } finally {
      this.runtime.nativeMemory.free(mapping.block);
      mapping.file.release();
    }
  }

  unmapAll(): void {
    for (const address of this.byAddress.keys()) succeeds(() => this.unmap(address));
  }

  force(address: number, length: number): void {
    for (const [start, mapping] of this.byAddress) {
      if (!mapping.saved || address < start || address >= start + mapping.bytes.length) continue;
      writeBack(mapping, address - start, address - start + length);
      mapping.file.host.sync();
    }
  }

  willRead(file: OpenFile, position: number, length: number): void {
    for (const mapping of this.byAddress.values()) {
      const from = position - mapping.position;
      if (mapping.file.identity === file.identity) writeBack(mapping, from, from + length);
    }
  }

  wrote(file: OpenFile, position: number, bytes: Uint8Array): void {
    for (const mapping of this.byAddress.values()) {
      if (mapping.file.identity !== file.identity || mapping.mode === MapMode.PRIVATE) continue;
      const shift = position - mapping.position;
      const [from, to] = [Math.max(shift, 0), Math.min(shift + bytes.length, mapping.bytes.length)];
      if (from >= to) continue;
      mapping.saved?.set(bytes.subarray(from - shift, to - shift), from);
      mapping.bytes.set(bytes.subarray(from - shift, to - shift), from);
    }
  }
}

function readFully(file: OpenFile, into: Uint8Array, position: number): void {
  for (let filled = 0; filled < into.length; ) {
    const count = file.readAt(into.subarray(filled), position + filled);
    if (count === 0) into.fill(0, filled);
    filled += count || into.length;
  }
}

/** Writes each run of changes, joining those that are close so that a file of small numbers takes few writes. */
function writeBack({ file, position, bytes, saved }: Mapping, from: number, to: number): void {
  if (!saved) return;
  const limit = Math.min(to, bytes.length);
  for (let start = Math.max(from, 0); start < limit; start++) {
    if (bytes[start] === saved[start]) continue;
    let last = start;
    for (let next = start; next < limit && next - last < PAGE_BYTES; next++) {
      if (bytes[next] !== saved[next]) last = next;
    }
    file.writeAt(bytes.subarray(start, last + 1), position + start);
    start = last;
  }
}
