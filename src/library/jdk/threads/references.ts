/** Hands the references that the collector clears to the JDK's reference handler thread. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { type Task, type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { JdkClass } from '../jdk-class.ts';

/** The class of the queue of a reference that has none, or has been on it. */
const NO_QUEUE = 'java/lang/ref/ReferenceQueue$Null';

export class References {
  private readonly type: JdkClass;
  /** Holds the first pending reference. The rest follow through `discovered`. */
  private readonly pendingCell: number;
  /** The handler thread, while it waits. */
  private idleHandler: Thread | undefined;

  constructor(private readonly jdk: Jdk) {
    this.type = jdk.class('java/lang/ref/Reference');
    this.pendingCell = jdk.runtime.metadata.newCell();
    jdk.runtime.finalisation.enable();
  }

  cleared(reference: Ref): void {
    const { classes, scheduler } = this.jdk.runtime;
    const queue = this.type.get(reference, 'queue');
    if (queue === NULL || classes.of(queue).name === NO_QUEUE) return;
    this.type.set(reference, 'discovered', this.replacePending(reference));
    if (this.idleHandler) scheduler.wake(this.idleHandler);
  }

  natives(): JdkNatives {
    const referent: Natives = {
      'clear0()V': (self: Ref) => this.type.set(self, 'referent', NULL),
    };
    return {
      'java/lang/ref/Reference': () => ({
        ...referent,
        'hasReferencePendingList()Z': () => this.hasPending,
        'getAndClearReferencePendingList()Ljava/lang/ref/Reference;': () => this.replacePending(NULL),
        'waitForReferencePendingList()V': () => this.awaitPending(),
      }),
      'java/lang/ref/PhantomReference': () => referent,
      // The runtime has a queue and a thread of its own for this, so the JDK's must not start.
      'java/lang/ref/Finalizer': () => ({ 'isFinalizationEnabled()Z': () => false }),
      'java/lang/Runtime': ({ runtime }) => ({ 'runFinalization()V': () => runtime.finalisation.runAll() }),
      'jdk/internal/misc/VM': ({ runtime }) => ({ 'getFinalRefCount()I': () => runtime.weakRoots.doomed.length }),
    };
  }

  private get hasPending(): boolean {
    return this.jdk.runtime.metadata.readCell(this.pendingCell) !== NULL;
  }

  private replacePending(first: Ref): Ref {
    const { metadata } = this.jdk.runtime;
    const previous = metadata.readCell(this.pendingCell);
    metadata.writeCell(this.pendingCell, first);
    return previous;
  }

  private *awaitPending(): Task<void> {
    const { scheduler, offHeap } = this.jdk.runtime;
    this.idleHandler = scheduler.current;
    offHeap.cleaner = scheduler.current;
    while (!this.hasPending) yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'the collector' }));
    this.idleHandler = undefined;
  }
}
