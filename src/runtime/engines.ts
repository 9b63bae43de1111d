/** All that the runtime knows of the two engines. */

import type { Status } from '../heap/layout.ts';
import type { Method } from './classes/method.ts';
import type { Body } from './code/body.ts';

export interface Interpreter {
  /** Calls a method, in whichever tier has it. Its arguments and link are in the frame at `fp`. */
  invoke(fp: number, methodAddress: number): Status;
  /** Runs from `Register.PC`, `SP` and `FP` until a frame with an odd link ends. */
  resume(): Status;
  /** Gives a method its place in the interpreter's code, so that its instructions have addresses. */
  install(method: Method): Body;
  /** The functions of the interpreter's module, which compiled code imports, and its table of compiled code. */
  readonly exports: WebAssembly.Exports;
  /** The body whose instruction is at `pc`. */
  bodyAt(pc: number): Body;
  /** The objects whose fields a snapshot saves. */
  readonly parts: object;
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

/** A point at which compiled code calls out. */
export interface Site {
  /** The innermost frame. */
  readonly frame: SiteFrame;
  /** The method that was compiled. */
  readonly root: Body;
  /** The offsets in the compiled frame that hold live references. */
  readonly references: readonly number[];
  /** Where the frame of a method that is called here starts, be it by the code or by the runtime. */
  readonly calleeOffset: number;
}

/** Says how many more calls, or trips of the loop whose head is the instruction `loop`, must pass. 0 is to compile. */
export type ThresholdPolicy = (method: Method, count: number, loop?: number) => number;

/** The one-pass compiler, and the optimiser. */
export type Tier = 'micro' | 'opt';

export interface Compiler {
  /** Replaces the thresholds. */
  consult(policy: ThresholdPolicy): void;
  /** May compile a method, given its `calls`. Returns how many more may pass before it is told again. */
  called(method: Method): number;
  /** How many more trips a back-edge may make before `looped` is called. */
  tripsUntilHot(body: Body, index: number): number;
  /** May compile a loop, given its back-edge's `trips`. Returns the table index of code for the frame, or 0. */
  looped(body: Body, index: number): number;
  /** Settles what the micro tier has counted in a method, if any, and gives how often it came to each instruction. */
  arrivals(body: Body): readonly number[] | undefined;
  siteAt(position: number): Site;
  /** Compiled code calls the rest: this to become interpreter frames, and the next to throw for a guard. */
  leave(fp: number, position: number, status: Status): Status;
  /** Says whether the frame has a handler, and so must leave. */
  fail(fp: number, position: number, a: number, b: number): boolean;
  /** An optimised loop has run out of fuel. */
  poll(fp: number, position: number): Status;
  /** Whether compiled code with a frame of `bytes` may start. If not, the thread is set to unwind. */
  admit(method: Method, fp: number, bytes: number): boolean;
  statistics(): Record<string, number>;
}
