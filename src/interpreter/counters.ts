/**
 * What happens when a countdown of calls or of back-edges runs out: the count is brought up to date, the compiler hears
 * of it, and the scheduler is polled. A countdown is never long, so no interpreted program can avoid the poll.
 */

import { MethodLayout, Register } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { callsLeft, countCallsDown, countTripsDown } from '../runtime/code/countdowns.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import { JavaError } from '../runtime/errors.ts';
import { UNWIND } from '../runtime/protocol.ts';
import type { Dispatch } from './dispatch.ts';

const POLL_INTERVAL = 4000;
/** Under a seeded schedule, polls are the clock, and finer ones give more interleavings. */
const SEEDED_POLL_INTERVAL = 100;

type Parts = 'memory' | 'options' | 'scheduler' | 'stacks' | 'compiler' | 'executor';

export class Counters {
  private readonly interval: number;

  constructor(
    private readonly runtime: Pick<InterpreterEnv, Parts>,
    private readonly dispatch: Dispatch,
  ) {
    const { stress, scheduleSeed } = runtime.options;
    this.interval = scheduleSeed === undefined ? POLL_INTERVAL : SEEDED_POLL_INTERVAL;
    if (stress.switch) this.interval = 0;
  }

  /** What a new back-edge counts down from. */
  firstTrips(): number {
    // A method that has instruction objects starts from 0. A trace makes those, and must not move a seeded run's polls.
    if (this.runtime.options.scheduleSeed !== undefined) return 0;
    return Math.min(this.interval, this.runtime.compiler?.tripsUnheard() ?? this.interval);
  }

  /** The ENTER instruction. Gives the table index of code to run the frame in, 0 or UNWIND. */
  enter(method: Method): number {
    const { memory, scheduler, stacks, compiler } = this.runtime;
    const { i32 } = memory;
    const thread = scheduler.current;
    const end = thread.fp + (method.body as Body).frameBytes;
    if (end > thread.stack + thread.stackBytes) {
      if (stacks.requestGrowth(thread, end)) return UNWIND;
      throw new JavaError('StackOverflowError');
    }
    const left = callsLeft(memory, method);
    if (left >= 0) return 0;
    if (method.calls === 0) this.dispatch.metMethod();
    this.dispatch.ran(method.countdown - left);
    countCallsDown(memory, method, 0);
    countCallsDown(memory, method, Math.min(this.interval, compiler?.called(method) ?? this.interval));
    const entry = this.handOver(method, i32[(method.address + MethodLayout.ENTRY) >> 2]);
    if (entry !== 0 && entry !== UNWIND) compiler?.handOver(method);
    return entry;
  }

  /** The BACK_EDGE instruction at `index`. Gives the same as `enter`. */
  backEdge(body: Body, index: number): number {
    const { memory, scheduler, compiler } = this.runtime;
    const edge = body.instructions[index];
    this.dispatch.ran(edge.extra + 1);
    countTripsDown(memory, body, index, 0);
    const entry = compiler?.looped(body, index) ?? 0;
    countTripsDown(memory, body, index, Math.min(this.interval, compiler?.tripsUntilHot(body, index) ?? this.interval));
    // If the thread unwinds, it goes on from the far end, or a countdown of 0 would stop it here again.
    scheduler.current.position = body.pcOf(edge.target);
    return this.handOver(body.method, entry);
  }

  private handOver(method: Method, entry: number): number {
    const { memory, scheduler, executor } = this.runtime;
    // Code that was just asked for gets to run, so that switching at every poll still exercises it.
    if (executor.mustUnwind || (entry === 0 && scheduler.poll())) return UNWIND;
    memory.i32[Register.RESULT >> 2] = method.address;
    return entry;
  }
}
