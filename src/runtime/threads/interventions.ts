/** Stopping and suspending a thread from outside. A thread is at rest between its turns, so that is when both happen. */

import { type Ref, Register } from '../../heap/layout.ts';
import type { Body } from '../code/body.ts';
import { NO_HANDLER, Op } from '../code/instruction.ts';
import { mayCatchStop } from '../code/stoppable.ts';
import type { NativeEnv } from '../environments.ts';
import { Thrown } from '../errors.ts';
import { isInterpreted } from '../protocol.ts';
import { type Task, type Thread, ThreadState } from './thread.ts';

type Parts = 'memory' | 'metadata' | 'objects' | 'interpreter' | 'scheduler' | 'monitors' | 'events';

interface Orders {
  isSuspended: boolean;
  /** Whether the suspension has taken effect. Until its next turn, a thread goes on with any wait that it is in. */
  isHeld: boolean;
  /** Holds the exception that the thread is to throw, or is 0. */
  cell: number;
}

/** Whether an exception from this instruction reaches every handler that the source promises it. */
function mayThrowAt(body: Body, index: number): boolean {
  const { op, template, handler, offset } = body.instructions[index];
  // The monitor would stay locked.
  if (template === 'monitorexit') return false;
  return handler !== NO_HANDLER || op === Op.ENTER || !mayCatchStop(body, offset);
}

export class Interventions {
  private readonly orders = new Map<Thread, Orders>();

  constructor(private readonly runtime: Pick<NativeEnv, Parts>) {
    runtime.events.on('threadStopped', (thread) => {
      if (!this.orders.get(thread)?.cell) return;
      if (thread.state === ThreadState.TERMINATED) this.takeException(thread);
      // It has begun a wait before it came to a place where it could throw.
      else runtime.scheduler.interrupt(thread);
    });
  }

  /** Makes a thread throw `exception` as soon as it can, ending any sleep, wait or park. */
  stop(thread: Thread, exception: Ref): void {
    const { metadata, objects, scheduler } = this.runtime;
    if (thread === scheduler.current) throw new Thrown(objects.hold(exception));
    this.ordersOf(thread).cell ||= metadata.newCell(exception);
    scheduler.interrupt(thread);
  }

  *suspend(thread: Thread): Task<void> {
    const { scheduler } = this.runtime;
    this.ordersOf(thread).isSuspended = true;
    if (thread === scheduler.current) yield* scheduler.giveWay();
  }

  resume(thread: Thread): void {
    const orders = this.orders.get(thread);
    if (!orders) return;
    if (orders.isHeld) this.runtime.scheduler.wake(thread);
    orders.isSuspended = false;
    orders.isHeld = false;
    this.dropIfDone(thread, orders);
  }

  private ordersOf(thread: Thread): Orders {
    const orders = this.orders.get(thread) ?? { isSuspended: false, isHeld: false, cell: 0 };
    this.orders.set(thread, orders);
    thread.intercept = () => this.carryOut(thread, orders);
    return orders;
  }

  private carryOut(thread: Thread, orders: Orders): void {
    const { memory, interpreter, scheduler, monitors } = this.runtime;
    if (orders.isSuspended) {
      monitors.stepAside();
      orders.isHeld = true;
      scheduler.block(ThreadState.HELD_UP, () => ({ what: 'a call of Thread.resume' }));
      return;
    }
    // A task is left to finish, so that a wait gets its monitor back first.
    const body = isInterpreted(thread.position) ? interpreter.bodyAt(thread.position) : undefined;
    const at = body?.instructions[body.indexOf(thread.position)];
    // The micro tier gives way in front of a back-edge, and only the loop's head knows the handler.
    if (body && at?.op === Op.BACK_EDGE) thread.position = body.pcOf(at.target);
    if (body && mayThrowAt(body, body.indexOf(thread.position))) {
      monitors.stepAside();
      memory.i32[Register.EXCEPTION >> 2] = this.takeException(thread);
      thread.isThrowing = true;
    } else scheduler.shouldSwitch = true;
  }

  private takeException(thread: Thread): Ref {
    const { metadata } = this.runtime;
    const orders = this.orders.get(thread) as Orders;
    const exception = metadata.readCell(orders.cell);
    metadata.freeCell(orders.cell);
    orders.cell = 0;
    this.dropIfDone(thread, orders);
    return exception;
  }

  private dropIfDone(thread: Thread, { isSuspended, cell }: Orders): void {
    if (isSuspended || cell !== 0) return;
    this.orders.delete(thread);
    thread.intercept = undefined;
  }
}
