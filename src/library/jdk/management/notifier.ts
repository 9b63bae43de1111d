/** The thread that calls a program's listeners. A collection cannot, because it happens in the middle of an allocation. */

import { type Task, type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Threads } from '../threads/threads.ts';

export class Notifier {
  private readonly pending: Task<unknown>[] = [];
  private thread: Thread | undefined;
  private isIdle = false;

  constructor(
    private readonly jdk: Jdk,
    private readonly threads: Threads,
  ) {}

  /** Must come before `post`. */
  start(): void {
    this.thread ??= this.jdk.runtime.scheduler.spawn(this.run());
    this.thread.isDaemon = true;
  }

  /** Allocates nothing. */
  post(notification: Task<unknown>): void {
    this.pending.push(notification);
    if (this.isIdle) this.jdk.runtime.scheduler.wake(this.thread as Thread);
  }

  private *run(): Task<never> {
    const { jdk, threads } = this;
    const { scheduler } = jdk.runtime;
    const { handles, object } = scheduler.current;
    yield* threads.attach('Notification Thread');
    const settings = jdk.release.threadHasHolder ? jdk.class('Thread').get(object, 'holder') : object;
    jdk.class(jdk.release.threadHasHolder ? 'Thread$FieldHolder' : 'Thread').set(settings, 'daemon', true);
    for (;;) {
      handles.length = 0;
      const next = this.pending.shift();
      this.isIdle = !next;
      // The JDK reports what a listener throws. Nobody is left to hear of any other failure, such as a full heap.
      yield* next ? threads.attempt(next) : scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'a collection' }));
    }
  }
}
