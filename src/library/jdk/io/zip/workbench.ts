/**
 * pako keeps each stream's state and does all that is rare, and loops.wat does the work for each byte. For that, a
 * stream's buffers must lie in the loops' memory, which has a seat for one deflater and one inflater.
 */

import type { ZStream } from 'pako';
import { reserving } from '../../../../host/address-space.ts';
import { fixedModule } from '../../../../host/fixed-modules.ts';
import { LOOPS_MODULE } from './generated/loops.ts';

interface Loops {
  readonly memory: WebAssembly.Memory;
  insert(position: number): number;
  slide(bytes: number): void;
  matchGreedily(last: number, tries: number, enough: number, indexed: number): number;
  matchLazily(last: number, tries: number, enough: number, settled: number, good: number, tooShort: number): number;
  expand(end: number, limit: number, history: number, literalMask: number, distanceMask: number): number;
}

const { module } = fixedModule('zip', LOOPS_MODULE);

/** All the VMs of a process share it. */
export const loops = reserving(() => new WebAssembly.Instance(module)).exports as object as Loops;
export const bytes = new Uint8Array(loops.memory.buffer);
export const words = new Int32Array(loops.memory.buffer);

/** To change seats costs about as much as pako takes for this many bytes. */
const BYTES_TO_EARN_SEAT = 2048;

export class Seat {
  private holder: ZStream | undefined;
  /** What each other stream has had to do without it. */
  private readonly waited = new WeakMap<ZStream, number>();

  constructor(
    private readonly moveIn: (stream: ZStream) => void,
    private readonly moveOut: (stream: ZStream) => void,
  ) {}

  /** Whether the stream, which is about to work on so many bytes, has the seat. */
  claim(stream: ZStream, work: number): boolean {
    if (this.holder === stream) return true;
    if (this.holder) {
      const waited = (this.waited.get(stream) ?? 0) + work;
      this.waited.set(stream, waited < BYTES_TO_EARN_SEAT ? waited : 0);
      if (waited < BYTES_TO_EARN_SEAT) return false;
      this.moveOut(this.holder);
    }
    this.holder = stream;
    this.moveIn(stream);
    return true;
  }

  /** For a stream that no longer needs what its buffers hold. */
  giveUp(stream: ZStream): void {
    if (this.holder === stream) this.holder = undefined;
  }
}
