/**
 * The calls between the runtime and the two engines. The runtime calls an `Interpreter` and a `Compiler`, and knows no
 * more of them. They call back through `Execution` and `Linking`. `protocol.ts` says what the answers mean.
 */

import type { Status } from '../heap/layout.ts';
import type { Cache } from '../host/host.ts';
import type { Arena } from './classes/arena.ts';
import type { Method } from './classes/method.ts';
import type { Body } from './code/body.ts';
import type { Instruction } from './code/instruction.ts';
import type { JavaError } from './errors.ts';
import type { Linked } from './linking/linked.ts';
import type {
  AfterLeaving,
  AfterPoll,
  AfterThrowing,
  Attempt,
  Departure,
  Ending,
  Pc,
  SitePosition,
} from './protocol.ts';
import type { Task, Thread } from './threads/thread.ts';

/** What writes the token of `do_trap` over instructions, and keeps their own. */
export interface Trapper {
  /** The interpreter has written tokens, perhaps over traps: in this body, or else in any. */
  rewritten(body?: Body): void;
  /** The running thread is at a trap. Gives the token to run the instruction as, or UNWIND. */
  trapped(pc: Pc): number;
}

export interface Interpreter {
  /** Calls a method, in whichever tier has it. Its arguments and link are in the frame at `fp`. */
  invoke(fp: number, methodAddress: number): Ending;
  /** Runs from `Register.PC`, `SP` and `FP` until a frame ends whose caller is not interpreted. */
  resume(): Ending;
  /** Gives a method its place in the interpreter's code, so that its instructions have addresses. */
  install(method: Method): Body;
  setTrapper(trapper: Trapper): void;
  /** The functions of the interpreter's module, which compiled code imports, and its table of compiled code. */
  readonly exports: WebAssembly.Exports;
  /** The body whose instruction is at `pc`. */
  bodyAt(pc: Pc): Body;
  /** The objects whose fields a snapshot saves. */
  readonly parts: { readonly quickener: { link(pc: Pc): void } };
  /** Fills in an instruction before its turn. A SYMBOLIC one must come with what it is `linked` to. */
  quicken(body: Body, index: number, linked?: Linked): void;
  /** Has the instruction be filled in again when it next runs. */
  forgetToken(pc: Pc): void;
  /** Has every instruction that uses a class which is not initialised check that again. */
  forgetUninitialised(): void;
  /** Another thread is about to run. */
  threadSwitched(): void;
  statistics(): Record<string, number>;
}

/** One of the frames that a compiled frame stands for. */
export interface SiteFrame {
  readonly body: Body;
  /** The instruction that it is at. */
  readonly index: number;
  /** Where it starts, counted from the compiled frame. */
  readonly offset: number;
  /** The frame that it was inlined into. */
  readonly caller: SiteFrame | undefined;
}

/** What compiled code names that a collection may take away. The code is then dropped, unless it has a frame. */
export interface Needs {
  readonly arenas: readonly Arena[];
  readonly weakCells: readonly number[];
}

/** A point at which compiled code calls out. */
export interface Site {
  /** The innermost frame. */
  readonly frame: SiteFrame;
  /** The method that was compiled. */
  readonly root: Body;
  readonly needs: Needs;
  /** The offsets in the compiled frame that hold live references. */
  readonly references: readonly number[];
  /** Where the frame of a method that is called here starts, be it by the code or by the runtime. */
  readonly calleeOffset: number;
}

/** Says how many more calls, or trips of the loop whose head is the instruction `loop`, must pass. 0 is to compile. */
export type ThresholdPolicy = (method: Method, count: number, loop?: number) => number;

/** The one-pass compiler, and the optimiser. */
export type Tier = 'micro' | 'opt';

/** What a debugger asks of the code that is compiled from now on. */
export interface Restraints {
  /** Whether the method must be neither compiled nor inlined. */
  withholds(method: Method): boolean;
  /** Whether every exception must be thrown in an interpreter frame. */
  readonly showsThrows: boolean;
}

export interface Compiler {
  restrain(restraints: Restraints): void;
  /** Drops all the code that holds a copy of a method that `picks` picks. That does not count against the code. */
  withdraw(picks: (method: Method) => boolean, why: string): void;
  /** Replaces the thresholds. */
  consult(policy: ThresholdPolicy): void;
  /** May compile a method, given its `calls`. Returns how many more may pass before it is told again. */
  called(method: Method): number;
  /** A call that has been counted starts again in compiled code, which must not make it two. */
  handOver(method: Method): void;
  /**
   * Installs the code of a snapshot, unless this run's options ask for other code. It must have compiled nothing yet. The
   * engine's machine code may be kept in `cache`.
   */
  adopt(code: object, cache?: Cache): void;
  /** How many trips a back-edge may make before the compiler first hears of it. */
  tripsUnheard(): number;
  /** How many more trips a back-edge may make before `looped` is called. */
  tripsUntilHot(body: Body, index: number): number;
  /** May compile a loop, given its back-edge's `trips`. Returns the table index of code for the frame, or 0. */
  looped(body: Body, index: number): number;
  /** Settles what the micro tier has counted in a method, if any, and gives how often it came to each instruction. */
  arrivals(body: Body): readonly number[] | undefined;
  siteAt(position: SitePosition): Site;
  /** Compiled code calls the rest: this to become interpreter frames, and the next to throw for a guard. */
  leave(fp: number, position: SitePosition, why: Departure): AfterLeaving;
  /** Says whether the frame has a handler, and so must leave. */
  fail(fp: number, position: SitePosition, a: number, b: number): boolean;
  /** An optimised loop has run out of fuel. */
  poll(fp: number, position: SitePosition, isSpinning: boolean): AfterPoll;
  /** Whether compiled code with a frame of `bytes` may start. If not, the thread is set to unwind. */
  admit(method: Method, fp: number, bytes: number): boolean;
  statistics(): Record<string, number>;
}

/** Running threads. In each call the thread's `TopFrame` must be up to date, and `handles` is how many it had before. */
export interface Execution {
  /**
   * Whether compiled frames may rest on something that is no longer true, so that none may run again. Each call of the
   * runtime then ends as UNWINDING, until the thread has unwound.
   */
  readonly mustUnwind: boolean;
  demandUnwind(): void;
  /** Deals with what an operation threw: an exception for Java, or a `Retry`. */
  recover(thread: Thread, error: unknown, handles: number): Attempt;
  /** Throws for a guard that has failed in the interpreter, and looks for the handler. */
  failGuard(thread: Thread, error: JavaError): Departure;
  /** Does work that may collect, while a frame leaves compiled code. If it `isThrowing`, its operand stack is lost. */
  whileLeaving<Result>(thread: Thread, isThrowing: boolean, work: () => Result): Result;
  /** Runs the task that a native gave. OK means that its result is in its frame. */
  runNative(thread: Thread, task: Task<unknown>, handles: number, native: Method): Attempt;
  /** Puts a native's result on its operand stack, and moves the thread past the call. */
  finishNative(thread: Thread, native: Method, result: unknown): void;
  /** What to tell the engine once an operation has ended so, which is UNWINDING if `mustUnwind` is set. */
  settle<Outcome extends Attempt>(thread: Thread, outcome: Outcome): Outcome | typeof Status.UNWINDING;
  /** Finds the handler for `Register.EXCEPTION` among the interpreter frames from `fp` down. */
  catchException(fp: number, pc: Pc): AfterThrowing;
  /** Sets the interpreter's registers to an instruction. */
  moveInterpreter(fp: number, body: Body, index: number): void;
}

/** Resolving a symbolic instruction. The caller still has to initialise the class that the result `uses`. */
export interface Linking {
  /** For an instruction that is about to run. An error is kept for its next run too. May throw `Retry`. */
  resolve(body: Body, index: number): Linked;
  /** For one whose turn has not come. Undefined if that would run Java code or fail, and no error is kept. */
  resolveAhead(body: Body, index: number): Linked | undefined;
  /** Whether what an instruction names has been loaded, so that no program could tell that it was resolved early. */
  isAtHand(body: Body, index: number): boolean;
  /** The same as the first two, but the instruction keeps the answer. */
  link(body: Body, instruction: Instruction): Linked;
  linkAhead(body: Body, instruction: Instruction): Linked | undefined;
}
