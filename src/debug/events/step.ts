/**
 * One thread's step. Every bytecode of the methods on its stack gets a trap, and for a step into, so does the start of
 * every method that it may stop in. Calls that it steps over run at full speed.
 */

import { lineNumberAt } from '../../classfile/attributes.ts';
import type { ClassFile } from '../../classfile/class-file.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import type { Body } from '../../runtime/code/body.ts';
import { isCall, Op } from '../../runtime/code/instruction.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { isInterpreted } from '../../runtime/protocol.ts';
import { walkStack } from '../../runtime/threads/frame-cursor.ts';
import type { Activation, Thread } from '../../runtime/threads/thread.ts';
import type { JavaFrame } from '../control/frames.ts';
import { placesOf } from '../control/places.ts';
import { type Request, StepDepth, StepSize } from './requests.ts';

function lineOf({ body, index }: JavaFrame): number {
  const { owner, info } = body.method;
  return body.code && info.code ? lineNumberAt(owner.file as ClassFile, info.code, body.sourceOffset(index)) : -1;
}

function isHandler({ body, index }: JavaFrame): boolean {
  return body.code?.handlers.some(({ handler }) => handler === body.instructions[index].offset) === true;
}

function hasLines({ method }: Body): boolean {
  return method.info.code?.attributes.some(({ name }) => name === 'LineNumberTable') === true;
}

export class Step {
  readonly thread: Thread;
  /** The methods that have been on the stack since the step was asked for. */
  readonly bodies = new Set<Body>();
  private readonly size: StepSize;
  private readonly depth: StepDepth;
  /** How far up the stack the frame is that it started in, which holds even if the stack moves. */
  private height = 0;
  private body: Body | undefined;
  private line = -1;
  private tasks = 0;
  private isOutermost = false;
  /** Whether the thread is in a call that it does not step through. */
  private isAway = false;
  /** Whether the next bytecode ends the step, wherever it is, as it does once that frame has returned. */
  private endsNext = false;
  /** Whether the thread has yet to come to the trap of the instruction that it is at. */
  private isAtStart = false;

  /** `changed` is called when it needs more traps. */
  constructor(
    private readonly runtime: Pick<NativeEnv, 'memory' | 'interpreter' | 'compiler' | 'traces'>,
    readonly request: Request,
    private readonly changed: () => void,
  ) {
    ({ thread: this.thread, size: this.size, depth: this.depth } = request.step as NonNullable<Request['step']>);
  }

  /** `frame` is the top one that is visible, if any. `hasArrived` says that its instruction has had its events. */
  start(frame: JavaFrame | undefined, hasArrived: boolean): void {
    const { runtime, thread, bodies } = this;
    const known = bodies.size;
    let frames = 0;
    walkStack(runtime, thread, (body) => {
      if (!runtime.traces.isVisible(body.method)) return true;
      bodies.add(body);
      frames++;
      return true;
    });
    this.height = frame ? frame.fp - thread.stack : 0;
    this.body = frame?.body;
    this.isAway = this.depth === StepDepth.OUT;
    this.line = frame ? lineOf(frame) : -1;
    this.tasks = thread.activations.length;
    this.isOutermost = frames <= 1;
    this.endsNext = !frame;
    this.isAtStart =
      !hasArrived && frame?.fp === thread.fp && isInterpreted(thread.position) && placesOf(frame.body).has(frame.index);
    if (bodies.size > known) this.changed();
  }

  /** Whether the step may end at the start of a method that is not on the stack. */
  mayEnter(body: Body): boolean {
    const isWanted = this.depth === StepDepth.INTO || (this.endsNext && this.isOutermost);
    return isWanted && this.request.admits(body.method.owner) && (this.size === StepSize.BYTECODE || hasLines(body));
  }

  /**
   * The thread has come to a bytecode. Says whether that ends the step. Where control comes back from code that the step
   * passes over, by a callback or by an exception, HotSpot stops at the second bytecode. So does this.
   */
  endsAt(frame: JavaFrame): boolean {
    const { thread, isAtStart } = this;
    const height = frame.fp - thread.stack;
    this.isAtStart = false;
    if (this.endsNext) return true;
    if (height > this.height) return this.endsIn(frame.body);
    if (this.isAway && isHandler(frame)) return false;
    if (height < this.height) return true;
    if (isAtStart || this.depth === StepDepth.OUT) return false;
    return this.size === StepSize.BYTECODE || this.line < 0 || lineOf(frame) !== this.line;
  }

  /** The thread is about to run a bytecode. */
  passes(frame: JavaFrame): void {
    const bytecode = placesOf(frame.body).get(frame.index);
    if (!bytecode || frame.fp - this.thread.stack > this.height) return;
    this.isAway = this.depth === StepDepth.OUT || isCall(bytecode);
    if (bytecode.op === Op.RETURN) this.leaves(frame);
  }

  leaves({ fp }: JavaFrame): void {
    if (this.endsNext || fp - this.thread.stack > this.height) return;
    this.endsNext = true;
    if (this.isOutermost) this.changed();
  }

  /** For a method that has been called, directly or not, from the frame that the step started in. */
  private endsIn(body: Body): boolean {
    const { runtime, thread } = this;
    if (!this.mayEnter(body) || thread.activations.slice(this.tasks).some((task) => this.isLinking(task))) return false;
    const top: Body[] = [];
    walkStack(runtime, thread, (each) => {
      if (this.size === StepSize.LINE || runtime.traces.isVisible(each.method)) top.push(each);
      return top.length < 2;
    });
    if (top[1] === this.body) return true;
    this.endsNext = true;
    this.bodies.add(body);
    this.changed();
    return false;
  }

  /** As on HotSpot, a step passes over the Java code that links an instruction, but for the initialiser that `new` runs. */
  private isLinking({ native, position, callee }: Activation): boolean {
    if (native || !isInterpreted(position)) return false;
    const body = this.runtime.interpreter.bodyAt(position);
    return callee?.name !== '<clinit>' || body.instructions[body.indexOf(position)].opcode !== Opcode.new;
  }
}
