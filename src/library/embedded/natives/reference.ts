/** `java.lang.ref`. The collector adds to queues too, so only natives touch them. */

import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { ReferenceQueues } from '../reference-queues.ts';

export function referenceNatives(queues: ReferenceQueues): Natives {
  return { 'joinQueue()Z': (self: Ref) => queues.enqueue(self), 'reachabilityFence(Ljava/lang/Object;)V': () => {} };
}

export function referenceQueueNatives(queues: ReferenceQueues): Natives {
  return {
    'poll()Ljava/lang/ref/Reference;': (self: Ref) => queues.dequeue(self),
    'await(J)V': (self: Ref, milliseconds: bigint) => queues.await(self, Number(milliseconds) || undefined),
  };
}
