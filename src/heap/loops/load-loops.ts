/** Gives the collectors their WebAssembly, and lays out the side tables that it keeps after the heap. */

import { fixedModule } from '../../host/fixed-modules.ts';
import { Card, Region } from '../layout.ts';
import type { Space } from '../space.ts';
import { LOOPS_MODULE } from './generated/loops.ts';
import { COPY_OVERRUN_BYTES, type Loops, Work } from './protocol.ts';

/** The last object may be read or written past its end. */
const GAP_BYTES = COPY_OVERRUN_BYTES + 8;
/** Each table has an entry for the end of the heap too. */
const startsBytes = (heapBytes: number): number => 8 * ((heapBytes >> (Card.SHIFT + 1)) + 2);
const liveMapBytes = (heapBytes: number): number => 8 * ((heapBytes >> 8) + 1);

/** The bytes that must follow a heap. Those that no collection uses take no physical memory. */
export function sideTableBytes(heapBytes: number): number {
  return GAP_BYTES + Work.STACK_BYTES + startsBytes(heapBytes) + liveMapBytes(heapBytes);
}

/** The space that is compacted is the heap's last. Its base is the start of a card. */
export function loadLoops(memory: WebAssembly.Memory, compacted: Space, edenBase: number): Loops {
  const workStack = (compacted.end + GAP_BYTES) & -8;
  const starts = workStack + Work.STACK_BYTES;
  const map = starts + startsBytes(compacted.end - Region.HEAP);
  const heap = {
    memory,
    oldBase: compacted.base,
    edenBase,
    workStack,
    objectStarts: starts - 4 * (Region.HEAP >> Card.SHIFT),
    liveMap: map - 8 * (Region.HEAP >> 8),
  };
  return new WebAssembly.Instance(fixedModule('heap', LOOPS_MODULE).module, { heap }).exports as object as Loops;
}
