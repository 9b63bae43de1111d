import { type Forward, NULL, type Ref } from './layout.ts';
import { WeakTable } from './weak-table.ts';

/** What a collector offers once it has traced everything that is strongly reachable. */
export interface Trace {
  /** In a young collection, the address from which objects are old, and so count as alive. */
  readonly oldBase?: number;
  /** Where an object is now, or null if nothing has reached it. */
  readonly locate: Forward;
  /** Keeps an object after all, with whatever it reaches, and gives where it is now. */
  readonly revive: Forward;
  /** Clears the reference objects whose referents nothing has reached, but for those that `waits` picks. */
  clearReferents(waits: (reference: Ref) => boolean): void;
  /** Reaches what is held by the classes of all that has been reached. */
  complete?(): void;
}

/** References that a tool keeps for itself. Each is either strong or weak, and a weak one is cleared last of all. */
export interface ToolReferences {
  updateStrong(forward: Forward): void;
  /** As `WeakTable.sweep`, for the weak ones. */
  sweep(fate: Forward, oldBase?: number): void;
}

/** The objects that the VM knows of without keeping them alive. */
export class WeakRoots {
  /** The strings that `String.intern` has given. */
  readonly interned = new WeakTable();
  /** The objects whose `finalize` has yet to be called. Their hashes mean nothing. */
  readonly finalisable = new WeakTable();
  /** Those of them that were found unreachable. They are strong roots until they are taken from here. */
  readonly doomed: Ref[] = [];
  ofTool: ToolReferences | undefined;

  constructor(private readonly isPhantom: (reference: Ref) => boolean) {}

  /** Ends a trace in the order of `java.lang.ref`: weak references, then finalisation, then phantom references. */
  settle(trace: Trace): void {
    const dead: Ref[] = [];
    trace.complete?.();
    this.finalisable.sweep((ref) => {
      const place = trace.locate(ref);
      if (place === NULL) dead.push(ref);
      return place;
    }, trace.oldBase);
    if (dead.length > 0) trace.clearReferents(this.isPhantom);
    for (const ref of dead) this.doomed.push(trace.revive(ref));
    if (dead.length > 0) trace.complete?.();
    trace.clearReferents(() => false);
    this.interned.sweep(trace.locate, trace.oldBase);
    this.ofTool?.sweep(trace.locate, trace.oldBase);
  }

  /** Treats the tables as strong, for a step that moves objects and frees none. */
  forward(forward: Forward): void {
    this.finalisable.sweep(forward);
    this.interned.sweep(forward);
    this.ofTool?.sweep(forward);
  }
}
