import { Frame, NULL, type Ref } from '../../heap/layout.ts';
import type { Method } from '../classes/method.ts';
import type { Pc, Position, SitePosition, TopFrame } from '../protocol.ts';

/** A Java value: a `bigint` for a long, a `Ref` for a reference, undefined for void, and a number for the rest. */
export type Value = number | bigint | undefined;

/** A reference that the collector keeps up to date. */
export interface Handle {
  ref: Ref;
}

export interface Call {
  readonly method: Method;
  readonly args: readonly Value[];
}

/**
 * Runtime code that can call Java and block. It yields a call to have it made, and undefined to let other threads run.
 * An exception from the call arrives as a `Thrown`.
 */
export type Task<T> = Generator<Call | undefined, T, Value>;

/** Calls exactly `method`. The class of a static method must be initialised. */
export function* call(method: Method, ...args: Value[]): Task<Value> {
  return yield { method, args };
}

/** A task on a thread's stack. */
export interface Activation {
  readonly task: Task<unknown>;
  /** The frame below it. For a thread's first task, `position` is TASK_LINK. */
  fp: number;
  position: Position;
  /** Where the frames that it calls start. */
  base: number;
  /** The native whose result it gives. Without one, the instruction below it runs again when it ends. */
  readonly native: Method | undefined;
  /** How many handles the thread had before. */
  readonly handles: number;
  /** The method that it is calling. */
  callee: Method | undefined;
}

export enum ThreadState {
  RUNNABLE,
  /** Wants a monitor. */
  BLOCKED,
  /** In `Object.wait`. */
  WAITING,
  SLEEPING,
  PARKED,
  /** Waits for the VM or the host, and cannot be interrupted. */
  HELD_UP,
  TERMINATED,
}

/** What a thread waits for, for reports. */
export interface Obstacle {
  readonly what: string;
  readonly owner?: Thread;
  /** The object whose monitor it wants, or waits on. */
  readonly monitor?: Ref;
}

/** Orders threads, where they do not simply take turns. */
export interface Ranking {
  /** The thread of the highest rank in a queue that is not empty. Of equals, the earliest. */
  first(queue: readonly Thread[]): Thread;
}

export class Thread implements TopFrame {
  state = ThreadState.RUNNABLE;
  /** Its `java.lang.Thread`. Set it through `Scheduler.setObject`. */
  readonly object: Handle = { ref: NULL };
  isDaemon = false;
  priority = 5;
  /** Whether the next `park` returns at once. */
  hasPermit = false;
  /** How many more threads it gives way to as soon as it unparks them. */
  favours = 0;
  /** Runs before each of its turns, which are short while this is set. It may block the thread or make it throw. */
  intercept: (() => void) | undefined;
  obstacle: (() => Obstacle) | undefined;
  /** The monitor that it has found taken, until it gets it. */
  wanted: { readonly owner: Thread | undefined } | undefined;
  /** Whether it gave way in the middle of a `monitorexit`, which must do nothing when it runs again. */
  hasExited = false;
  /** How often it has found a monitor taken, and how often it has waited, slept or parked. */
  blockedCount = 0;
  waitedCount = 0;
  /** When a timed wait ends, on the scheduler's clock and on the host's. */
  deadline = Number.POSITIVE_INFINITY;
  hostDeadline = 0;

  /** The stack's address and size. It starts small, and moves when it grows. */
  stack = 0;
  stackBytes = 0;
  fp = 0;
  position: Position = Frame.TASK_LINK;
  isThrowing = false;
  hasDeadStack = false;
  /** The stack size that it needs before it can go on. */
  wantedBytes = 0;
  readonly activations: Activation[] = [];
  readonly handles: Handle[] = [];

  constructor(
    readonly id: number,
    public maxStackBytes: number,
  ) {}

  /** Tells whatever sits on a compiled frame that the frame is now an interpreter frame. */
  retarget(compiledFp: number, site: SitePosition, fp: number, pc: Pc): void {
    const isThere = (top: { fp: number; position: Position }): boolean =>
      top.fp === compiledFp && top.position === site;
    const top = isThere(this) ? this : this.activations.findLast(isThere);
    if (!top) throw new Error('a compiled frame left from a call that the runtime does not know of');
    top.fp = fp;
    top.position = pc;
  }
}
