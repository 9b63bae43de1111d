import type { HeapClient } from './heap.ts';
import { Card, Header, NULL, type Ref, Region } from './layout.ts';
import { COPY_OVERRUN_BYTES, type Loops, Work } from './loops/protocol.ts';
import { WorkStack } from './loops/work-stack.ts';
import { referentSlot } from './object-size.ts';
import { forwardOtherRoots, weakCellsStart } from './roots.ts';
import type { Space } from './space.ts';

export interface Scavenging {
  /** The reference objects whose young referents died, and are now null. */
  readonly cleared: number[];
  /** The bytes that survived for the second time. */
  readonly agedBytes: number;
  /** How many roots were forwarded, other than cells. */
  readonly rootCount: number;
}

/** The steps of a young collection. The survivor spaces lie below eden, and eden below the old space. */
export class Scavenger {
  private readonly work: WorkStack;
  /** The table of object starts is right for the old objects below this address. */
  private indexed = 0;
  private rootCount = 0;

  constructor(
    private readonly i32: Int32Array,
    private readonly loops: Loops,
    private readonly client: HeapClient,
    private readonly old: Space,
  ) {
    this.work = new WorkStack(i32, loops.top, loops.copySome);
  }

  /**
   * Copies the live young objects: eden's to `survivors` while `survivorBytes` last, and all others to the old space,
   * which must have room.
   */
  scavenge(survivors: Space, survivorBytes: number): Scavenging {
    const { loops, client, old, forwardRoot } = this;
    loops.survivorTop.value = survivors.top;
    loops.survivorEnd.value = Math.min(survivors.top + survivorBytes, survivors.end - COPY_OVERRUN_BYTES);
    loops.oldTop.value = old.top;
    loops.hurriedBytes.value = 0;
    this.rootCount = 0;
    this.indexOldObjects();
    this.forwardDirtyCards(old.start, old.top);
    this.forwardDirtyCells();
    forwardOtherRoots(client, forwardRoot);
    const cleared: number[] = [];
    const clearReferents = (waits: (reference: Ref) => boolean): void => this.settleReferents(cleared, waits);
    client.weakRoots.settle({ oldBase: old.base, locate: this.locate, revive: forwardRoot, clearReferents });
    const agedBytes = loops.oldTop.value - old.top - loops.hurriedBytes.value;
    survivors.top = loops.survivorTop.value;
    old.fillTo(loops.oldTop.value, COPY_OVERRUN_BYTES);
    this.indexed = old.top;
    return { cleared, agedBytes, rootCount: this.rootCount };
  }

  /** Forgets where old objects start from `firstMoved` upwards. */
  objectsMoved(firstMoved: number): void {
    this.indexed = Math.min(this.indexed, firstMoved);
  }

  /** Promotion enters its own objects. These are the ones that were compacted, or were too large for eden. */
  private indexOldObjects(): void {
    const { start, top } = this.old;
    for (let object = Math.max(this.indexed, start); object < top; ) {
      object = this.loops.noteStarts(object, Math.min(top, object + Work.BYTES_PER_CALL));
    }
  }

  /** Reading a card cleans it, so root cells and weak cells are read together if they have come to share one. */
  private forwardDirtyCells(): void {
    const rootsEnd = this.client.rootsEnd();
    const weakStart = weakCellsStart(this.client);
    const shareCard = (rootsEnd - 1) >> Card.SHIFT === weakStart >> Card.SHIFT;
    this.forwardDirtyCards(Region.ROOTS, shareCard ? Region.METADATA : rootsEnd);
    if (!shareCard) this.forwardDirtyCards(weakStart, Region.METADATA);
  }

  private forwardDirtyCards(start: number, end: number): void {
    if (start === end) return;
    for (let card = start >> Card.SHIFT; card <= (end - 1) >> Card.SHIFT; ) {
      card = this.loops.visitCards(card, start, end);
      this.work.drain();
    }
  }

  private forwardSlot(slot: number): void {
    this.loops.pushSlot(slot);
    this.work.drain();
  }

  private readonly forwardRoot = (ref: Ref): Ref => {
    this.rootCount++;
    if (ref === NULL || ref >= this.old.base) return ref;
    const copy = this.locate(ref);
    if (copy !== NULL) return copy;
    // The heap's first card holds no object, so its first word can stand in for a root that has no address.
    this.i32[Region.HEAP >> 2] = ref;
    this.forwardSlot(Region.HEAP);
    return this.i32[Region.HEAP >> 2] as Ref;
  };

  private readonly locate = (ref: Ref): Ref => {
    const word = this.i32[(ref + Header.CLASS) >> 2];
    return word < Region.HEAP ? NULL : (word as Ref);
  };

  private settleReferents(cleared: number[], waits: (reference: Ref) => boolean): void {
    const { i32 } = this;
    this.work.retainReferences((reference) => {
      const slot = referentSlot(i32, reference);
      if (this.locate(i32[slot >> 2] as Ref) !== NULL) {
        this.forwardSlot(slot);
        return false;
      }
      if (waits(reference)) return true;
      i32[slot >> 2] = NULL;
      cleared.push(reference);
      return false;
    });
  }
}
