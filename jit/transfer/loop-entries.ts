/**
 * Lets the interpreter enter a loop's code again without asking the runtime, through a small table: see `LoopEntry`. A
 * thread that blocks on every trip goes on in the interpreter each time, and comes back to compiled code this way.
 */

import { EngineStack, LoopEntry, Region } from '../../src/heap/layout.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Compiled } from '../policy/request.ts';

const entryFor = (edge: number): number => Region.LOOP_ENTRIES + ((4 * edge) & LoopEntry.MASK);

export class LoopEntries {
  private isEmpty = true;

  constructor(private readonly i32: Int32Array) {}

  /** The back-edge at `index` may lead into `unit` for so many trips, before the runtime hears of it again. */
  keep(body: Body, index: number, unit: Compiled, trips: number): void {
    const { i32 } = this;
    const entry = entryFor(body.pcOf(index));
    i32[(entry + LoopEntry.EDGE) >> 2] = body.pcOf(index);
    i32[(entry + LoopEntry.CODE) >> 2] = unit.index;
    i32[(entry + LoopEntry.METHOD) >> 2] = body.method.address;
    i32[(entry + LoopEntry.FRAME_BYTES) >> 2] = unit.frameBytes + EngineStack.INTERPRETER_COST;
    i32[(entry + LoopEntry.OSR_ENTRY) >> 2] = unit.tier === 'micro' ? body.instructions[index].target : 0;
    i32[(entry + LoopEntry.LEAST_LEFT) >> 2] = -trips;
    this.isEmpty = false;
  }

  /** The runtime must hear of the back-edge's next trip. */
  remove(body: Body, index: number): void {
    this.i32[(entryFor(body.pcOf(index)) + LoopEntry.EDGE) >> 2] = 0;
  }

  /** Some code has been dropped, or there may be better. */
  forget(): void {
    const first = Region.LOOP_ENTRIES >> 2;
    if (!this.isEmpty) this.i32.fill(0, first, first + ((LoopEntry.MASK + LoopEntry.SIZE) >> 2));
    this.isEmpty = true;
  }
}
