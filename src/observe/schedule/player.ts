/**
 * `--schedule`: gives threads the turns that a schedule lists. The scheduler picks threads as usual, and one whose turn
 * has not come is held up before it does anything. After the last turn they are all let go.
 */

import { InputError } from '../../host/input-error.ts';
import type { StepListener } from '../../interpreter/interpreter.ts';
import { compileMethodPattern, type MethodMatcher } from '../../options/method-pattern.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Thread, ThreadState } from '../../runtime/threads/thread.ts';
import type { Schedule } from './format.ts';
import { findThread, watchSteps } from './steps.ts';

const UNLIMITED = Number.POSITIVE_INFINITY;
const MOST_NAMES = 8;

class Player {
  private readonly held = new Set<Thread>();
  private readonly matches: MethodMatcher | undefined;
  private readonly counted = new WeakMap<Method, boolean>();
  /** The index of the turn. */
  private at = -1;
  private thread: Thread | undefined;
  private stepsLeft = 0;
  private wasRefused = false;
  private hasFailed = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly schedule: Schedule,
  ) {
    this.matches = schedule.only === undefined ? undefined : compileMethodPattern(schedule.only);
    runtime.events.on('threadRunning', (thread) => this.running(thread));
    runtime.events.on('threadStopped', (thread) => this.stopped(thread));
    runtime.events.on('ended', () => this.ended());
  }

  mayTake(method: Method): boolean {
    if (this.isOver || !this.counts(method)) return true;
    this.wasRefused = this.stepsLeft === 0;
    if (!this.wasRefused) this.stepsLeft--;
    return !this.wasRefused;
  }

  private get isOver(): boolean {
    return this.at >= this.schedule.turns.length;
  }

  private counts(method: Method): boolean {
    if (!this.matches) return true;
    const counts = this.counted.get(method) ?? this.matches(method.owner.name, method.name, method.descriptor);
    this.counted.set(method, counts);
    return counts;
  }

  private running(thread: Thread): void {
    if (this.at < 0) this.advance();
    if (this.isOver || thread === this.thread) return;
    this.held.add(thread);
    this.runtime.scheduler.block(ThreadState.HELD_UP, () => ({ what: 'its turn in the schedule' }));
  }

  private stopped(thread: Thread): void {
    if (this.isOver || thread !== this.thread) return;
    if (this.wasRefused) this.advance();
    else if (thread.state !== ThreadState.RUNNABLE) {
      const waitsForHost = thread.state === ThreadState.HELD_UP && thread.obstacle?.().what === 'the host';
      if (this.stepsLeft === 0 || (this.stepsLeft === UNLIMITED && !waitsForHost)) this.advance();
      else this.check(thread, `has ${this.stepsLeft} of its steps left, and `);
    }
  }

  private advance(): void {
    const { scheduler, library } = this.runtime;
    this.at++;
    this.wasRefused = false;
    if (this.isOver) {
      for (const thread of this.held) scheduler.wake(thread);
      return;
    }
    const [key, steps = UNLIMITED] = this.schedule.turns[this.at];
    this.stepsLeft = steps;
    this.thread = findThread(this.runtime, key);
    if (!this.thread) {
      const alive = [...scheduler.threads].filter(({ state }) => state !== ThreadState.TERMINATED);
      const names = alive.slice(0, MOST_NAMES).map((thread) => `${thread.id} ("${library.threadName(thread)}")`);
      this.fail(
        `has not started, or has ended. Alive are ${names.join(', ')}${alive.length > MOST_NAMES ? ' and more' : ''}`,
      );
    } else if (this.held.delete(this.thread)) scheduler.wake(this.thread);
    else this.check(this.thread, '');
  }

  /** A timer or the VM may wake the thread, but no other thread will. */
  private check({ state, deadline, obstacle }: Thread, preface: string): void {
    if (state === ThreadState.TERMINATED) this.fail(`${preface}has ended`);
    else if (state !== ThreadState.RUNNABLE && !Number.isFinite(deadline)) {
      const { what, owner } = obstacle?.() ?? { what: 'another thread' };
      if (state !== ThreadState.HELD_UP || owner) this.fail(`${preface}waits for ${what}`);
    }
  }

  private fail(cause: string): void {
    const [key] = this.schedule.turns[this.at];
    this.hasFailed = true;
    const message = `The run does not fit the schedule: in turn ${this.at + 1}, the thread ${JSON.stringify(key)} ${cause}.`;
    this.runtime.scheduler.stop(new InputError(message));
  }

  private ended(): void {
    const { length } = this.schedule.turns;
    const isDone = this.isOver || (this.at === length - 1 && (this.stepsLeft === 0 || this.stepsLeft === UNLIMITED));
    if (isDone || this.hasFailed) return;
    const warning = `Warning: The run ended before its schedule did, in turn ${this.at + 1} of ${length}.\n`;
    this.runtime.host.stderr.write(new TextEncoder().encode(warning));
  }
}

export function playSchedule(runtime: Runtime, schedule: Schedule): StepListener {
  const player = new Player(runtime, schedule);
  return watchSteps(runtime, (method) => player.mayTake(method));
}
