import type { Collection } from '../heap/heap.ts';
import type { Klass } from './classes/klass.ts';
import type { Method } from './classes/method.ts';
import type { Body } from './code/body.ts';
import type { SiteFrame, Tier } from './engines.ts';
import type { GuardKind } from './guards.ts';
import type { Pc } from './protocol.ts';
import type { Thread } from './threads/thread.ts';

export interface CompiledCode {
  readonly tier: Tier;
  readonly body: Body;
  /** The instruction that the code starts at: 0, or a loop's for OSR. */
  readonly entry: number;
  readonly trigger: string;
  readonly bytes: number;
  /** On the host's clock. */
  readonly startMs: number;
  readonly durationMs: number;
}

/** Why compiled code was left. `none` is a loop that is left only to be entered again. */
export type Deoptimisation = 'none' | 'exception' | 'cold' | 'speculation' | 'unwinding' | 'recursion';

/** What can be observed, with the arguments of each listener. Listeners must not allocate Java objects. */
export interface EventTypes {
  classDefined: [klass: Klass, origin: string];
  /**
   * A collection found that nothing can reach the class. Its record and its methods' are still whole, but their addresses
   * and ids will go to others. Array classes are reported too.
   */
  classUnloaded: [klass: Klass];
  /** Follows those, once for the collection. Whatever rests on an arena that `isDead`, or a weak cell that is null, must go. */
  unloading: [];
  /** The class has been verified, and none of its code has run. */
  linked: [klass: Klass];
  /** A method has been given its body, which nothing has used yet. */
  lowered: [body: Body];
  /** A thread takes a class's initialisation on, and ends it. The class's state says how. */
  initialising: [klass: Klass];
  initialised: [klass: Klass];
  /** `Register.EXCEPTION` looks for a handler among interpreter frames, from the one that is at `pc` down. */
  unwinding: [pc: Pc];
  /** An instruction throws because one of its checks has failed. */
  guardFailed: [body: Body, index: number, guard: GuardKind];
  threadStarted: [thread: Thread];
  /** A thread that waited is ready to run. */
  threadWoken: [thread: Thread];
  /** The running thread has run the last of its own Java code. If a listener sets `shouldSwitch`, it stops there. */
  threadEnding: [thread: Thread];
  /** The thread's turn begins, and ends. Its state says why. */
  threadRunning: [thread: Thread];
  threadStopped: [thread: Thread];
  /** No thread can run, for at most this long. */
  idling: [milliseconds: number];
  /** The scheduler goes on after the host has had a turn. */
  resumed: [];
  collected: [collection: Collection];
  /** An allocation is about to fail, with an error that has this message. */
  heapFull: [message: string];
  compiled: [code: CompiledCode];
  /** `root` is the method that is being compiled. */
  inlined: [callee: Method, root: Method];
  /** The method stays in a lower tier. */
  compilationFailed: [method: Method, error: Error, tier: Tier];
  osrEntered: [body: Body, entry: number, tier: Tier];
  /** `count` compiled frames became interpreter frames, of which `frame` is the innermost. It took `ms` in all. */
  deoptimised: [frame: SiteFrame, reason: Deoptimisation, count: number, ms: number, tier: Tier];
  /** The running thread has no compiled frames left, and nothing on the engine's stack. */
  unwound: [];
  codeDropped: [body: Body, entry: number, reason: string, tier: Tier];
  /** No Java code will run again, so whatever holds something of the host's lets it go. */
  ended: [];
}

type Listener<Name extends keyof EventTypes> = (...args: EventTypes[Name]) => void;

export class Events {
  private readonly listeners: { [Name in keyof EventTypes]?: Listener<Name>[] } = {};

  on<Name extends keyof EventTypes>(name: Name, listener: Listener<Name>): void {
    const listeners: Listener<Name>[] = this.listeners[name] ?? [];
    (this.listeners[name] as Listener<Name>[]) = [...listeners, listener];
  }

  emit<Name extends keyof EventTypes>(name: Name, ...args: EventTypes[Name]): void {
    const listeners: Listener<Name>[] | undefined = this.listeners[name];
    if (listeners) for (const listener of listeners) listener(...args);
  }
}
