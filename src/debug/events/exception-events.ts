/**
 * Reports exceptions where they are thrown. While they are asked for, compiled code leaves every throw to the interpreter,
 * whose search for a handler calls this first.
 */

import { NULL, type Ref, Register } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Body } from '../../runtime/code/body.ts';
import { Op } from '../../runtime/code/instruction.ts';
import type { Pc } from '../../runtime/protocol.ts';
import { walkStack } from '../../runtime/threads/frame-cursor.ts';
import type { Thread } from '../../runtime/threads/thread.ts';
import { type Location, locationOf } from '../codec.ts';
import { receiverOf } from '../control/frames.ts';
import { isAssignable } from '../types.ts';
import type { EventParts } from './code-events.ts';
import { EventKind } from './requests.ts';

function handlerIn(body: Body, index: number, thrown: Klass): Location | undefined {
  const { method } = body;
  const code = body.code && method.info.code;
  const offset = body.sourceOffset(index);
  const entry = code?.handlers.find(
    ({ start, end, catchType }) =>
      start <= offset &&
      offset < end &&
      (catchType === 0 || isAssignable(thrown, `L${code.pool.className(catchType)};`, method.owner.loader)),
  );
  return entry && { method, offset: entry.handler };
}

export class ExceptionEvents {
  /** For each thread, the root cell of the exception that it threw last. A search starts again after each compiled frame. */
  private readonly lastThrown = new Map<Thread, number>();

  constructor(private readonly parts: EventParts) {
    parts.runtime.events.on('threadEnding', (thread) => this.forget(thread));
  }

  get isWanted(): boolean {
    return this.parts.requests.of(EventKind.EXCEPTION).length > 0;
  }

  /** Follows a change of the requests. There must be no compiled frames. */
  renew(): void {
    const { executor, compiler } = this.parts.runtime;
    if (this.isWanted === (executor.throwWatcher !== undefined)) return;
    executor.throwWatcher = this.isWanted ? (fp, pc) => this.searching(fp, pc) : undefined;
    compiler?.withdraw(() => true, `a debugger ${this.isWanted ? 'wants' : 'no longer wants'} to see exceptions`);
    for (const thread of this.lastThrown.keys()) this.forget(thread);
  }

  private forget(thread: Thread): void {
    const cell = this.lastThrown.get(thread);
    if (cell) this.parts.runtime.metadata.freeCell(cell);
    this.lastThrown.delete(thread);
  }

  private searching(fp: number, pc: Pc): boolean {
    const { runtime, suspensions } = this.parts;
    const { memory, metadata, interpreter, scheduler } = runtime;
    const thread = scheduler.current;
    if (!suspensions.isSeen(thread)) return false;
    const control = suspensions.of(thread);
    const exception = memory.i32[Register.EXCEPTION >> 2] as Ref;
    const body = interpreter.bodyAt(pc);
    const { op, isAdded } = body.instructions[body.indexOf(pc)];
    const cell = this.lastThrown.get(thread) ?? metadata.newCell();
    const isNew = op === Op.THROW ? !isAdded : metadata.readCell(cell) !== exception;
    this.lastThrown.set(thread, cell);
    metadata.writeCell(cell, exception);
    if (!isNew || control.isRethrowing) return false;
    const { fp: oldFp, position } = thread;
    thread.fp = fp;
    thread.position = body.pcOf(body.indexOf(pc));
    this.report(thread, body, exception);
    const stops = suspensions.mustStop(thread);
    if (stops) thread.isThrowing = true;
    else Object.assign(thread, { fp: oldFp, position });
    return stops;
  }

  private report(thread: Thread, top: Body, exception: Ref): void {
    const { runtime, requests, reporter, codec } = this.parts;
    const klass = runtime.classes.of(exception);
    let location: Location | undefined;
    let handler: Location | undefined;
    walkStack(runtime, thread, (body, index) => {
      if (!runtime.traces.isVisible(body.method)) return true;
      location ??= locationOf(body, index);
      handler = handlerIn(body, index, klass);
      return !handler;
    });
    if (!location) return;
    const frame = { body: top, index: top.indexOf(thread.position), fp: thread.fp };
    const occurrence = {
      thread,
      location,
      klass: location.method.owner,
      instance: location.method === top.method ? receiverOf(runtime, frame) : NULL,
      exception: { klass, isCaught: handler !== undefined },
    };
    reporter.report(requests.matching(requests.of(EventKind.EXCEPTION), occurrence), thread, (out) => {
      codec.writeLocation(codec.writeTaggedObject(codec.writeLocation(out, location), exception), handler);
    });
  }
}
