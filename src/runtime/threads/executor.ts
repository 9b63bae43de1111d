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
import { Row } from '../code/rows.ts';
import type { Compiler, Execution, Interpreter } from '../engines.ts';
import { JavaError, Retry, Thrown } from '../errors.ts';
import type { Events } from '../events.ts';
import type { Objects } from '../objects.ts';
import {
  type AfterThrowing,
  AGAIN,
  type Attempt,
  type Departure,
  type Ending,
  isInterpreted,
  linkAt,
  type Pc,
  type Position,
} from '../protocol.ts';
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

export class Executor implements Execution {
  mustUnwind = false;
  /** Hears of each search for a handler, before it starts. It gives true once it has made the thread stop there. */
  throwWatcher: ((fp: number, pc: Pc) => boolean) | undefined;
  private readonly i32: Int32Array;

  constructor(private readonly runtime: Parts) {
    this.i32 = runtime.memory.i32;
  }

  /** Runs the current thread until it ends, blocks or should give way. */
  run(thread: Thread): void {
    const { scheduler, stacks, events } = this.runtime;
    do {
      this.mustUnwind = false;
      stacks.activate(thread);
      const { position } = thread;
      // A stopped thread has no compiled frames.
      const ending = position === Frame.TASK_LINK ? Status.OK : this.resumeFrames(thread, position as Pc);
      const status = this.advance(thread, ending);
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

  demandUnwind(): void {
    this.mustUnwind = true;
  }

  recover(thread: Thread, error: unknown, handles: number): Attempt {
    return error instanceof Retry ? this.nest(thread, error.task, handles) : this.throw(thread, error, handles);
  }

  failGuard(thread: Thread, error: JavaError): Departure {
    const { fp, position } = thread;
    thread.hasDeadStack = true;
    const status = this.throw(thread, error, thread.handles.length);
    thread.hasDeadStack = false;
    return status === Status.THROWN ? this.catchException(fp, position as Pc) : status;
  }

  whileLeaving<Result>(thread: Thread, isThrowing: boolean, work: () => Result): Result {
    thread.hasDeadStack = isThrowing;
    const result = work();
    thread.hasDeadStack = false;
    return result;
  }

  runNative(thread: Thread, task: Task<unknown>, handles: number, native: Method): Attempt {
    return this.nest(thread, task, handles, native);
  }

  settle<Outcome extends Attempt>(thread: Thread, status: Outcome): Outcome | typeof Status.UNWINDING {
    // Compiled code would pass the exception on unseen.
    if (this.throwWatcher && status === Status.THROWN && !isInterpreted(thread.position)) this.mustUnwind = true;
    if (!this.mustUnwind || status === Status.UNWINDING) return status;
    thread.isThrowing = status === Status.THROWN;
    return Status.UNWINDING;
  }

  finishNative(thread: Thread, native: Method, result: unknown): void {
    const address = thread.fp + (native.body as Body).stackBase;
    const kind = native.resultKind;
    if (kind === 'I' || kind === 'A') this.i32[address >> 2] = result as number;
    else if (kind !== 'V') this.runtime.objects.write(address, kind, result as Value);
    thread.position = (thread.position + InstructionLayout.SIZE) as Pc;
  }

  catchException(startFp: number, startPc: Pc): AfterThrowing {
    const { i32 } = this;
    if (this.throwWatcher?.(startFp, startPc)) return Status.UNWINDING;
    this.runtime.events.emit('unwinding', startPc);
    let fp = startFp;
    for (let pc: Position = startPc; isInterpreted(pc); ) {
      const body: Body = this.runtime.interpreter.bodyAt(pc);
      const handler = body.read(body.indexOf(pc), Row.HANDLER);
      if (handler !== NO_HANDLER) {
        i32[(fp + body.stackBase) >> 2] = i32[Register.EXCEPTION >> 2];
        i32[Register.EXCEPTION >> 2] = NULL;
        this.moveInterpreter(fp, body, handler, 1);
        return Status.INTERPRET;
      }
      pc = linkAt(i32, fp + body.header);
      fp -= i32[(fp + body.header + Frame.CALLER_DISTANCE) >> 2];
    }
    return Status.THROWN;
  }

  moveInterpreter(fp: number, body: Body, index: number, depth = (body.stackBefore(index) as string).length): void {
    this.i32[Register.FP >> 2] = fp;
    this.i32[Register.PC >> 2] = body.pcOf(index);
    this.i32[Register.SP >> 2] = fp + body.stackBase + 4 * depth;
  }

  private throw(thread: Thread, error: unknown, handles: number): Exclude<Ending, typeof Status.OK> {
    this.raise(error);
    thread.handles.length = handles;
    return this.settle(thread, Status.THROWN);
  }

  private resumeFrames(thread: Thread, pc: Pc): Ending {
    const { interpreter } = this.runtime;
    if (thread.isThrowing) {
      thread.isThrowing = false;
      const outcome = this.catchException(thread.fp, pc);
      if (outcome !== Status.INTERPRET) return outcome;
    } else {
      const body = interpreter.bodyAt(pc);
      this.moveInterpreter(thread.fp, body, body.indexOf(pc));
    }
    return interpreter.resume();
  }

  private nest(thread: Thread, task: Task<unknown>, handles: number, native?: Method): Attempt {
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

  /** Steps the top task until it ends or the thread must unwind. `outcome` is that of its last call, or OK if none. */
  private advance(thread: Thread, outcome: Ending): Attempt {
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
        if (!activation.native) return AGAIN;
        this.finishNative(thread, activation.native, step.value);
        return Status.OK;
      }
      status = step.value ? this.invoke(activation, step.value) : Status.UNWINDING;
    }
    return status;
  }

  private step(thread: Thread, activation: Activation, status: Ending): IteratorResult<Call | undefined, unknown> {
    const { task, callee } = activation;
    activation.callee = undefined;
    if (status === Status.OK) return task.next(callee && this.runtime.objects.read(Register.RESULT, callee.resultKind));
    const exception = { ref: this.i32[Register.EXCEPTION >> 2] as Ref };
    this.i32[Register.EXCEPTION >> 2] = NULL;
    thread.handles.push(exception);
    return task.throw(new Thrown(exception));
  }

  private fail(thread: Thread, activation: Activation, error: unknown): Attempt {
    // Nothing is below a thread's first task to catch for it.
    if (thread.activations.length === 1) throw error;
    if (error instanceof Retry) {
      // The task makes way for the one that must come first, and then its instruction runs again.
      thread.activations[thread.activations.length - 1] = { ...activation, task: error.task, native: undefined };
      return this.advance(thread, Status.OK);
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

  private invoke(activation: Activation, { method, args }: Call): Ending {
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
    if (isInterpreted(position)) return fp + this.runtime.interpreter.bodyAt(position).frameBytes;
    return fp + (this.runtime.compiler as Compiler).siteAt(position).calleeOffset;
  }
}
