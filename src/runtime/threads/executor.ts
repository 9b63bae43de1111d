/**
 * Runs one thread: its tasks, and the frames between them.
 *
 * A task starts nested in the call that needed it, so the compiled frames below it stay as they are. If it has to
 * block, or the engine's stack runs short, everything below it unwinds into interpreter frames, and `run` carries on
 * with it.
 */

import { EngineStack, Frame, InstructionLayout, NULL, type Ref, Register, Status } from '../../heap/layout.ts';
import type { Method } from '../classes/method.ts';
import type { MethodTable } from '../classes/method-table.ts';
import type { Body } from '../code/body.ts';
import { NO_HANDLER } from '../code/instruction.ts';
import type { Compiler, Interpreter } from '../engines.ts';
import { JavaError, Retry, Thrown } from '../errors.ts';
import type { Events } from '../events.ts';
import type { Objects } from '../objects.ts';
import type { Throwables } from '../throwables.ts';
import type { Engines } from './frame-cursor.ts';
import type { Stacks } from './stacks.ts';
import { type Activation, type Call, type Task, type Thread, ThreadState, type Value } from './thread.ts';

interface Parts extends Engines {
  readonly events: Events;
  readonly methods: MethodTable;
  readonly objects: Objects;
  readonly throwables: Throwables;
  readonly stacks: Stacks;
  readonly interpreter: Interpreter;
  readonly scheduler: { readonly shouldSwitch: boolean };
}

export class Executor {
  /** Set when compiled frames may rest on something that is no longer true, so that none may run again. */
  mustUnwind = false;
  private readonly i32: Int32Array;
  /** Whether the task that ended last asks for its instruction to run again. */
  private repeats = false;

  constructor(private readonly runtime: Parts) {
    this.i32 = runtime.memory.i32;
  }

  /** Runs the current thread until it ends, blocks or should give way. */
  run(thread: Thread): void {
    const { scheduler, stacks, events } = this.runtime;
    do {
      this.mustUnwind = false;
      stacks.activate(thread);
      let status: Status = thread.position === Frame.TASK_LINK ? Status.OK : this.resumeFrames(thread);
      if (status !== Status.UNWINDING) status = this.advance(thread, status);
      if (status !== Status.UNWINDING) thread.isThrowing = status === Status.THROWN;
      else events.emit('unwound');
      if (thread.activations.length === 0) thread.state = ThreadState.TERMINATED;
    } while (thread.state === ThreadState.RUNNABLE && (thread.isThrowing || !scheduler.shouldSwitch));
  }

  /** Puts a task on top of the thread. `native` is the method whose result it gives. */
  push(thread: Thread, task: Task<unknown>, handles: number, native?: Method): void {
    const { fp, position } = thread;
    thread.activations.push({ task, fp, position, base: this.stackTop(thread), native, handles, callee: undefined });
    thread.position = Frame.TASK_LINK;
  }

  /**
   * Deals with what a runtime operation threw at the thread's position. OK means that the operation should be tried
   * again. `handles` is how many the thread had before the operation.
   */
  recover(thread: Thread, error: unknown, handles: number): Status {
    if (error instanceof Retry) return this.nest(thread, error.task, handles);
    this.raise(error);
    thread.handles.length = handles;
    return this.settle(thread, Status.THROWN);
  }

  /** Runs a native's task. OK means that its result is in its frame, and undefined that it must be called again. */
  runNative(thread: Thread, task: Task<unknown>, handles: number, native: Method): Status | undefined {
    const status = this.nest(thread, task, handles, native);
    return status === Status.OK && this.repeats ? undefined : status;
  }

  /** The status to give the engines, once an operation has ended with `status`. */
  settle(thread: Thread, status: Status): Status {
    if (!this.mustUnwind || status === Status.UNWINDING) return status;
    thread.isThrowing = status === Status.THROWN;
    return Status.UNWINDING;
  }

  /** Puts a native's result on its operand stack, and moves the thread past the call. */
  finishNative(thread: Thread, native: Method, result: unknown): void {
    const address = thread.fp + (native.body as Body).stackBase;
    const kind = native.resultKind;
    if (kind === 'I' || kind === 'A') this.i32[address >> 2] = result as number;
    else if (kind !== 'V') this.runtime.objects.write(address, kind, result as Value);
    thread.position += InstructionLayout.SIZE;
  }

  /**
   * Finds the handler for `Register.EXCEPTION` among the interpreter frames from `fp` down. Gives INTERPRET,
   * or THROWN if a frame that the interpreter did not call has none.
   */
  catchException(startFp: number, startPc: number): Status {
    const { i32 } = this;
    this.runtime.events.emit('unwinding', startPc);
    let fp = startFp;
    for (let pc = startPc; (pc & 1) === 0; ) {
      const body = this.runtime.interpreter.bodyAt(pc);
      const { handler } = body.instructions[body.indexOf(pc)];
      if (handler !== NO_HANDLER) {
        i32[(fp + body.stackBase) >> 2] = i32[Register.EXCEPTION >> 2];
        i32[Register.EXCEPTION >> 2] = NULL;
        this.moveInterpreter(fp, body, handler, 1);
        return Status.INTERPRET;
      }
      pc = i32[(fp + body.header + Frame.LINK) >> 2];
      fp -= i32[(fp + body.header + Frame.CALLER_DISTANCE) >> 2];
    }
    return Status.THROWN;
  }

  /** Sets the interpreter's registers to an instruction, with `depth` slots on the operand stack. */
  moveInterpreter(fp: number, body: Body, index: number, depth = (body.stackBefore(index) as string).length): void {
    this.i32[Register.FP >> 2] = fp;
    this.i32[Register.PC >> 2] = body.pcOf(index);
    this.i32[Register.SP >> 2] = fp + body.stackBase + 4 * depth;
  }

  private resumeFrames(thread: Thread): Status {
    const { interpreter } = this.runtime;
    if (thread.isThrowing) {
      thread.isThrowing = false;
      if (this.catchException(thread.fp, thread.position) === Status.THROWN) return Status.THROWN;
    } else {
      const body = interpreter.bodyAt(thread.position);
      this.moveInterpreter(thread.fp, body, body.indexOf(thread.position));
    }
    return interpreter.resume();
  }

  private nest(thread: Thread, task: Task<unknown>, handles: number, native?: Method): Status {
    const { i32 } = this;
    const pc = i32[Register.PC >> 2];
    const sp = i32[Register.SP >> 2];
    const fp = i32[Register.FP >> 2];
    const limit = i32[Register.COMPILED_STACK_LIMIT >> 2];
    this.push(thread, task, handles, native);
    const { base } = thread.activations[thread.activations.length - 1];
    if (base + EngineStack.TASK_COST > limit) return Status.UNWINDING;
    const window = i32[Register.ENGINE_WINDOW >> 2];
    i32[Register.COMPILED_STACK_LIMIT >> 2] = Math.min(limit - EngineStack.TASK_COST, base + window);
    const status = this.advance(thread, Status.OK);
    i32[Register.COMPILED_STACK_LIMIT >> 2] = limit;
    i32[Register.PC >> 2] = pc;
    i32[Register.SP >> 2] = sp;
    i32[Register.FP >> 2] = fp;
    return this.settle(thread, status);
  }

  /** Steps the top task, whose last call ended with `outcome`, until it ends or the thread must unwind. */
  private advance(thread: Thread, outcome: Status): Status {
    const activation = thread.activations[thread.activations.length - 1];
    let status = outcome;
    while (status !== Status.UNWINDING) {
      thread.position = Frame.TASK_LINK;
      let step: IteratorResult<Call | undefined, unknown>;
      try {
        step = this.step(thread, activation, status);
      } catch (error) {
        return this.fail(thread, activation, error);
      }
      if (step.done) {
        this.pop(thread, activation);
        this.repeats = false;
        if (activation.native) this.finishNative(thread, activation.native, step.value);
        return Status.OK;
      }
      status = step.value ? this.invoke(activation, step.value) : Status.UNWINDING;
    }
    return status;
  }

  private step(thread: Thread, activation: Activation, status: Status): IteratorResult<Call | undefined, unknown> {
    const { task, callee } = activation;
    activation.callee = undefined;
    if (status === Status.OK) return task.next(callee && this.runtime.objects.read(Register.RESULT, callee.resultKind));
    const exception = { ref: this.i32[Register.EXCEPTION >> 2] as Ref };
    this.i32[Register.EXCEPTION >> 2] = NULL;
    thread.handles.push(exception);
    return task.throw(new Thrown(exception));
  }

  private fail(thread: Thread, activation: Activation, error: unknown): Status {
    // Nothing is below a thread's first task to catch for it.
    if (thread.activations.length === 1) throw error;
    if (error instanceof Retry) {
      // The task makes way for the one that must come first, and then its instruction runs again.
      thread.activations[thread.activations.length - 1] = { ...activation, task: error.task, native: undefined };
      const status = this.advance(thread, Status.OK);
      this.repeats = true;
      return status;
    }
    this.raise(error);
    this.pop(thread, activation);
    return Status.THROWN;
  }

  private raise(error: unknown): void {
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    this.i32[Register.EXCEPTION >> 2] = this.runtime.throwables.materialise(error);
  }

  private pop(thread: Thread, { fp, position, handles }: Activation): void {
    thread.activations.pop();
    thread.handles.length = handles;
    thread.fp = fp;
    thread.position = position;
  }

  private invoke(activation: Activation, { method, args }: Call): Status {
    const { methods, objects, interpreter } = this.runtime;
    const { base } = activation;
    const slots = method.argumentSlots;
    for (let slot = 0, next = 0; slot < slots.length; slot++) {
      if (slots[slot] !== '-') objects.write(base + 4 * slot, slots[slot] === 'A' ? 'I' : slots[slot], args[next++]);
    }
    this.i32[(base + 4 * slots.length + Frame.LINK) >> 2] = Frame.TASK_LINK;
    activation.callee = method;
    return interpreter.invoke(base, methods.addressOf(method));
  }

  private stackTop({ fp, position, stack }: Thread): number {
    if (position === Frame.TASK_LINK) return stack;
    if ((position & 1) === 0) return fp + this.runtime.interpreter.bodyAt(position).frameBytes;
    return fp + (this.runtime.compiler as Compiler).siteAt(position).calleeOffset;
  }
}
