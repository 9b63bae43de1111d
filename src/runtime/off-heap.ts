/**
 * Native memory that objects own, such as direct buffers and mappings. It comes back only when a collection finds its
 * owners dead, and they are too small to cause one. So a collection is made each time that half the free bytes have
 * gone, which also keeps garbage from crowding out the stacks.
 */

import type { Heap } from '../heap/heap.ts';
import type { NativeAllocator } from '../heap/native-allocator.ts';
import { Retry } from './errors.ts';
import type { Scheduler } from './threads/scheduler.ts';
import { type Task, type Thread, ThreadState } from './threads/thread.ts';

interface Parts {
  readonly nativeMemory: NativeAllocator;
  readonly heap: Heap;
  readonly scheduler: Scheduler;
}

export class OffHeap {
  /** The thread that runs the cleaning actions of dead objects, once it has started. */
  cleaner: Thread | undefined;
  /** The most that has been free since the last collection for its sake. */
  private mostFree = 0;
  /** The threads that have just made one, and are about to try again. */
  private readonly haveReclaimed = new Set<Thread>();

  constructor(private readonly runtime: Parts) {}

  /** Zero if there is no room even after a collection. May throw `Retry`. */
  allocate(bytes: number): number {
    const { nativeMemory, scheduler } = this.runtime;
    if (this.haveReclaimed.delete(scheduler.current)) {
      const address = nativeMemory.allocate(bytes);
      this.mostFree = nativeMemory.freeBytes;
      return address;
    }
    this.mostFree = Math.max(this.mostFree, nativeMemory.freeBytes);
    // The block itself does not count, or each use of one large block would collect.
    const address = nativeMemory.freeBytes < this.mostFree / 2 ? 0 : nativeMemory.allocate(bytes);
    if (address === 0) throw new Retry(this.reclaim());
    return address;
  }

  private *reclaim(): Task<void> {
    const { nativeMemory, heap, scheduler } = this.runtime;
    const thread = scheduler.current;
    heap.collect();
    // The cleaner hands some of its work to other threads, which get turns for as long as they free anything.
    for (let wasBusy = true; wasBusy; ) {
      const { freeBytes } = nativeMemory;
      wasBusy = this.cleaner !== thread && this.cleaner?.state === ThreadState.RUNNABLE;
      yield* scheduler.giveWay();
      wasBusy ||= nativeMemory.freeBytes > freeBytes;
    }
    this.haveReclaimed.add(thread);
  }
}
