/**
 * The values that pass between the runtime and the engines: where a frame is, and what should happen next. `engines.ts`
 * has the calls that carry them. They are all plain integers, since they cross into Wasm.
 */

import { Frame, type Status } from '../heap/layout.ts';

/** The address of an interpreter instruction. It is even. */
export type Pc = number & { readonly brand: 'Pc' };
/** Names a site, which is a point at which compiled code calls out. It is odd, and at least 3. */
export type SitePosition = number & { readonly brand: 'SitePosition' };
/** Where a frame is. `TASK_LINK` is for no frame at all, but a task of the runtime. */
export type Position = Pc | SitePosition | typeof Frame.TASK_LINK;

const FIRST_SITE = Frame.TASK_LINK + 2;

export function isInterpreted(position: Position): position is Pc {
  return (position & 1) === 0;
}

export function positionOf(site: number): SitePosition {
  return (FIRST_SITE + 2 * site) as SitePosition;
}

export function siteNumber(position: SitePosition): number {
  return (position - FIRST_SITE) >> 1;
}

/** Where the caller is of the frame whose header is at `header`. */
export function linkAt(i32: Int32Array, header: number): Position {
  return i32[(header + Frame.LINK) >> 2] as Position;
}

type Ok = typeof Status.OK;
type Thrown = typeof Status.THROWN;
type Unwinding = typeof Status.UNWINDING;
type Interpret = typeof Status.INTERPRET;

/** How a call of a method or of the runtime ended. Only here does `Status.OK` appear: the call has its result. */
export type Ending = Ok | Thrown | Unwinding;

/** A task has done what had to come first, such as to initialise a class, so the operation must be tried again. */
export const AGAIN = 4;
/** How an operation went. The engines' Wasm never sees `AGAIN`. */
export type Attempt = Ending | typeof AGAIN;

/** An optimised loop that has polled stays where it is. Wasm tests for zero. */
export const CARRY_ON = 0;
/** What such a loop does next. With INTERPRET it leaves, only to be entered again. */
export type AfterPoll = typeof CARRY_ON | Interpret | Unwinding;

/** Why compiled code leaves. INTERPRET is of its own accord, and the others are what a callee or the runtime gave it. */
export type Departure = Interpret | Thrown | Unwinding;

/** A frame that has left was called by compiled code, so it needs an interpreter of its own. Wasm tests for zero. */
export const START_INTERPRETER = 0;
/** What follows its leaving. All but the first go to its caller, which for INTERPRET is an interpreter. */
export type AfterLeaving = typeof START_INTERPRETER | Departure;

/**
 * The search for a handler has moved the interpreter to one, or has come to a frame that is not the interpreter's. Or a
 * debugger has stopped the thread before it began.
 */
export type AfterThrowing = Interpret | Thrown | Unwinding;

/** An operation's result if its thread must unwind, after which its instruction runs again. */
export const UNWIND = -1;

/** A thread's top frame, as the runtime sees it while an engine calls out and while the thread is stopped. */
export interface TopFrame {
  /** An engine sets these two before it calls anything that may collect, throw or run Java code. */
  fp: number;
  position: Position;
  /** Whether the thread goes on by throwing `Register.EXCEPTION` there, and not by running the instruction. */
  readonly isThrowing: boolean;
  /** Whether a guard has failed there. A superinstruction may not have written the operand stack, so none may read it. */
  readonly hasDeadStack: boolean;
}
