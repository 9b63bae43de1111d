/**
 * Finds the arenas that are alive, as a part of a full collection's marking. The collector's own loop takes an instance to
 * its arena's keeper. This takes a keeper, a mirror or a frame to the arena, and the arena to its cells.
 */

import type { ClassRoots, Marks } from '../../heap/class-roots.ts';
import { ClassLayout, NULL, type Ref, Region } from '../../heap/layout.ts';
import type { Arena } from '../classes/arena.ts';
import type { Metadata } from '../metadata.ts';
import { type Engines, FrameCursor } from '../threads/frame-cursor.ts';
import type { Thread } from '../threads/thread.ts';

export interface TracerParts extends Engines {
  readonly metadata: Metadata;
  readonly scheduler: { readonly threads: Iterable<Thread> };
}

export class ArenaTracer implements ClassRoots {
  /** While this is above zero, every arena and every weak cell is a root. */
  pauses = 0;
  /** Whether a cell has been cleared since this was reset. An arena that dies clears at least its keeper's. */
  hasCleared = false;
  private readonly unreached = new Set<Arena>();

  constructor(private readonly runtime: TracerParts) {}

  start(): number {
    return this.runtime.metadata.weakCellsStart;
  }

  begin(marks: Marks): void {
    const { metadata, scheduler } = this.runtime;
    if (this.pauses > 0) {
      for (let cell = this.start(); cell < Region.METADATA; cell += 4) marks.reach(metadata.readCell(cell));
      return;
    }
    for (const arena of metadata.arenas) this.unreached.add(arena);
    for (const thread of scheduler.threads) {
      for (const cursor = new FrameCursor(this.runtime, thread); cursor.next(); ) {
        const { arena } = cursor.body.method.owner;
        if (arena) this.reach(arena, marks);
        if (!cursor.site) continue;
        const { arenas, weakCells } = cursor.site.needs;
        for (const needed of arenas) this.reach(needed, marks);
        for (const cell of weakCells) marks.reach(metadata.readCell(cell));
      }
    }
  }

  /** Rounds go forwards and backwards in turn, since in a chain of loaders each holds either the next or the last. */
  complete(marks: Marks): void {
    const { unreached } = this;
    for (let round = 0, before = -1; unreached.size !== before; round++) {
      before = unreached.size;
      const waiting = [...unreached];
      if (round % 2 === 1) waiting.reverse();
      for (const arena of waiting) if (unreached.has(arena) && this.isKept(arena, marks)) this.reach(arena, marks);
    }
  }

  sweep({ isMarked }: Marks): void {
    const { i32 } = this.runtime.memory;
    for (const arena of this.unreached) arena.isDead = true;
    this.unreached.clear();
    for (let cell = this.start() >> 2; cell < Region.METADATA >> 2; cell++) {
      if (i32[cell] === NULL || isMarked(i32[cell] as Ref)) continue;
      i32[cell] = NULL;
      this.hasCleared = true;
    }
  }

  private isKept({ isPinned, keeperCell, classes }: Arena, { isMarked }: Marks): boolean {
    const { metadata, memory } = this.runtime;
    const keeper = metadata.readCell(keeperCell);
    if (isPinned || keeper === NULL || isMarked(keeper)) return true;
    return classes.some(({ address }) => {
      const mirror = metadata.readCell(memory.i32[(address + ClassLayout.MIRROR_CELL) >> 2]);
      return mirror !== NULL && isMarked(mirror);
    });
  }

  private reach(first: Arena, marks: Marks): void {
    const { unreached, runtime } = this;
    if (!unreached.delete(first)) return;
    const reached = [first];
    for (const { cells, needs } of reached) {
      for (const cell of cells) marks.reach(runtime.metadata.readCell(cell));
      for (const needed of needs) if (unreached.delete(needed)) reached.push(needed);
    }
  }
}
