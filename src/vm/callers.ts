/**
 * The Java threads on which the host's calls run. The main thread takes them one after another. Another thread is made
 * only for a call that finds all of them blocked or busy, and it ends when no call is left.
 */

import type { Loader } from '../runtime/classes/loader.ts';
import { JavaError, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Task, type Thread, ThreadState } from '../runtime/threads/thread.ts';

/** Gets the loader of the application's classes, and must catch every Java exception. */
export type Job = (loader: Loader) => Task<void>;

export class Callers {
  private readonly jobs: Job[] = [];
  private loader: Loader | undefined;
  /** The main thread, while it has nothing to do. */
  private idle: Thread | undefined;
  /** Whether a thread is on its way to the next job. */
  private isSummoned = true;
  private isMainWanted = false;

  constructor(private readonly runtime: Pick<Runtime, 'scheduler' | 'library'>) {}

  submit(job: Job): void {
    this.jobs.push(job);
    this.summon();
  }

  /** Makes `serve` return, once the jobs that are waiting have been taken. */
  releaseMain(): void {
    this.isMainWanted = true;
    this.wakeMain();
  }

  /** For the main thread. While it waits it counts as a daemon, so that a VM with nothing to do lets its host end. */
  *serve(loader: Loader): Task<void> {
    const { scheduler } = this.runtime;
    this.loader = loader;
    scheduler.expectsCalls = true;
    for (yield* this.drain(); !this.isMainWanted; yield* this.drain()) {
      this.idle = scheduler.current;
      this.idle.isDaemon = true;
      yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'the host' }));
    }
    scheduler.expectsCalls = false;
  }

  private *drain(): Task<void> {
    const { handles } = this.runtime.scheduler.current;
    const { length } = handles;
    this.isSummoned = false;
    for (let job = this.jobs.shift(); job; job = this.jobs.shift()) {
      this.summon();
      yield* job(this.loader as Loader);
      handles.length = length;
    }
  }

  private summon(): void {
    if (this.isSummoned || this.jobs.length === 0) return;
    this.isSummoned = true;
    if (this.wakeMain()) return;
    try {
      this.runtime.scheduler.spawn(this.assist());
    } catch (error) {
      this.doWithout(error);
    }
  }

  private wakeMain(): boolean {
    const { idle } = this;
    if (!idle) return false;
    this.idle = undefined;
    idle.isDaemon = false;
    this.runtime.scheduler.wake(idle);
    return true;
  }

  private *assist(): Task<void> {
    const { library, scheduler } = this.runtime;
    if (this.jobs.length === 0 || this.idle) {
      this.isSummoned = false;
      return this.summon();
    }
    try {
      yield* library.attachThread(`Call-${scheduler.current.id}`);
    } catch (error) {
      return this.doWithout(error);
    }
    yield* this.drain();
    yield* library.endMain(undefined);
  }

  /** There is no room for another thread, so the jobs wait for one of those that there are. */
  private doWithout(error: unknown): void {
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    this.isSummoned = false;
    this.wakeMain();
  }
}
