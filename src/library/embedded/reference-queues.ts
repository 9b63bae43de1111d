/** Puts the references that the collector clears on their queues. */

import { NULL, type Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { type Task, type Thread, ThreadState } from '../../runtime/threads/thread.ts';
import { checkInterrupt } from '../shared/interruption.ts';

export class ReferenceQueues {
  private readonly waiting = new Set<Thread>();

  constructor(private readonly runtime: Pick<NativeEnv, 'memory' | 'classes' | 'objects' | 'monitors' | 'scheduler'>) {}

  /** False if the reference has no queue, or has been on it. */
  enqueue(reference: Ref): boolean {
    const { classes, objects, scheduler } = this.runtime;
    const klass = classes.boot('java/lang/ref/Reference');
    const queue = objects.getRef(reference, klass.field('queue').offset);
    if (queue === NULL) return false;
    objects.setRef(reference, klass.field('queue').offset, NULL);
    objects.setRef(reference, klass.field('next').offset, objects.getRef(queue, this.headOffset));
    objects.setRef(queue, this.headOffset, reference);
    for (const thread of this.waiting) scheduler.wake(thread);
    return true;
  }

  dequeue(queue: Ref): Ref {
    const { classes, objects } = this.runtime;
    const head = objects.getRef(queue, this.headOffset);
    if (head === NULL) return NULL;
    const { offset } = classes.boot('java/lang/ref/Reference').field('next');
    objects.setRef(queue, this.headOffset, objects.getRef(head, offset));
    objects.setRef(head, offset, NULL);
    return head;
  }

  /** If `queue` is empty, waits for any queue to get a reference, for an interrupt, or for the time to pass. */
  *await(queue: Ref, timeoutMs: number | undefined): Task<void> {
    const { objects, scheduler } = this.runtime;
    if (objects.getRef(queue, this.headOffset) !== NULL) return;
    checkInterrupt(this.runtime);
    const thread = scheduler.current;
    this.waiting.add(thread);
    yield* scheduler.suspend(ThreadState.PARKED, () => ({ what: 'a reference on a queue' }), timeoutMs);
    this.waiting.delete(thread);
  }

  private get headOffset(): number {
    return this.runtime.classes.boot('java/lang/ref/ReferenceQueue').field('head').offset;
  }
}
