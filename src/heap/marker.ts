import type { HeapClient } from './heap.ts';
import { NULL, type Ref, Region } from './layout.ts';
import type { Loops } from './loops/protocol.ts';
import { WorkStack } from './loops/work-stack.ts';
import { referentSlot } from './object-size.ts';
import { forwardCells, forwardOtherRoots, weakCellsStart } from './roots.ts';
import type { Space } from './space.ts';

export interface Marking {
  /** The live reference objects whose referents were not, and are now null. */
  readonly cleared: Ref[];
  /** Whether any soft reference still has a referent, so that clearing them might free more. */
  readonly keptSoftReferents: boolean;
}

/** Makes the function that marks what the roots reach. */
export function createMarker(
  i32: Int32Array,
  loops: Loops,
  client: HeapClient,
  spaces: readonly Space[],
): (clearSoft: boolean) => Marking {
  const { isMarked, reachRoot } = loops;
  const work = new WorkStack(i32, loops.top, loops.markSome);

  function reach(ref: Ref): Ref {
    if (ref === NULL) return ref;
    if (!spaces.some((space) => space.holds(ref)))
      throw new Error(`A root holds ${ref}, which is not the address of an object.`);
    if (isMarked(ref)) return ref;
    reachRoot(ref);
    work.drain();
    return ref;
  }

  function clearDeadReferents(cleared: Ref[], waits: (reference: Ref) => boolean): void {
    work.retainReferences((reference) => {
      const slot = referentSlot(i32, reference);
      if (isMarked(i32[slot >> 2])) return false;
      if (waits(reference)) return true;
      i32[slot >> 2] = NULL;
      cleared.push(reference);
      return false;
    });
  }

  const marks = { reach, isMarked };
  return (clearSoft) => {
    const cleared: Ref[] = [];
    loops.clearsSoft.value = Number(clearSoft);
    loops.keptSoft.value = 0;
    for (const { start, top } of spaces) loops.clearMarks(start, top);
    forwardCells(i32, Region.ROOTS, client.rootsEnd(), reach);
    forwardOtherRoots(client, reach);
    const classRoots = weakCellsStart(client) < Region.METADATA ? client.classRoots : undefined;
    classRoots?.begin(marks);
    client.weakRoots.settle({
      locate: (ref) => (isMarked(ref) ? ref : NULL),
      revive: reach,
      clearReferents: (waits) => clearDeadReferents(cleared, waits),
      complete: () => classRoots?.complete(marks),
    });
    classRoots?.sweep(marks);
    return { cleared, keptSoftReferents: loops.keptSoft.value !== 0 };
  };
}
