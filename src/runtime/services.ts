/**
 * What the templates import from the runtime. A `host_` function only computes. A `runtime_` function is a safepoint:
 * it also takes the caller's frame and position, may collect or run Java code, and leaves `Register.STATUS` set. After
 * UNWINDING the instruction runs again, so each does its work either wholly or not at all.
 */

import { NULL, type Ref, Register, Status } from '../heap/layout.ts';
import type { Compiler } from './engines.ts';
import type { InterpreterEnv } from './environments.ts';
import { DOUBLE, fusedMultiplyAdd } from './float-rounding.ts';
import { AGAIN, type Attempt, isInterpreted, type Pc, type Position, type SitePosition, UNWIND } from './protocol.ts';

export type Operation = (a: number, b: number) => number | undefined;
export type Safepoint = (a: number, b: number, fp: number, position: Position) => number;

export function safepoint({ memory, scheduler, executor }: InterpreterEnv, operation: Operation): Safepoint {
  const { i32 } = memory;
  return (a, b, fp, position) => {
    const thread = scheduler.current;
    const handles = thread.handles.length;
    thread.fp = fp;
    thread.position = position;
    let status: Attempt;
    let result = 0;
    do {
      try {
        result = operation(a, b) ?? 0;
        while (thread.handles.length > handles) thread.handles.pop();
        status = result === UNWIND ? Status.UNWINDING : Status.OK;
      } catch (error) {
        status = executor.recover(thread, error, handles);
      }
    } while (status === AGAIN);
    i32[Register.STATUS >> 2] = status;
    return result;
  };
}

/** Every `runtime_` import takes two arguments before the frame and the position, whether or not it needs them. */
export function services(runtime: InterpreterEnv): Record<string, Safepoint> {
  const { host, memory, classes, objects, monitors, initialiser, lookupCache, executor } = runtime;
  return {
    host_fma: (a, b, c) => fusedMultiplyAdd(a, b, c, DOUBLE),
    host_date: host.date,
    host_wall_clock: host.wallClock,
    host_now: host.now,
    host_lookup: (klass, key) => lookupCache.miss(klass, key),
    host_remainder: (dividend, divisor) => dividend % divisor,
    runtime_new: safepoint(runtime, (klass) => objects.newInstance(classes.at(klass))),
    runtime_new_array: safepoint(runtime, (klass, length) => objects.newArray(classes.at(klass), length)),
    runtime_new_arrays: safepoint(runtime, (klass, dimensions) => {
      const { fp, position } = runtime.scheduler.current;
      const frame = isInterpreted(position) ? undefined : runtime.compiler?.siteAt(position as SitePosition).frame;
      const body = frame?.body ?? runtime.interpreter.bodyAt(position as Pc);
      const depth = (body.stackBefore(frame?.index ?? body.indexOf(position)) as string).length;
      const end = ((fp + (frame?.offset ?? 0) + body.stackBase) >> 2) + depth;
      const lengths: number[] = [];
      for (let slot = end - dimensions; slot < end; slot++) lengths.push(memory.i32[slot]);
      return objects.newMultiArray(classes.at(klass), lengths);
    }),
    runtime_initialise: safepoint(runtime, (klass) => {
      initialiser.require(classes.at(klass));
      return executor.mustUnwind ? UNWIND : NULL;
    }),
    runtime_link_again: safepoint(runtime, (testsObject) => {
      const { body, index } = (runtime.compiler as Compiler).siteAt(
        runtime.scheduler.current.position as SitePosition,
      ).frame;
      const linked = runtime.linker.link(body, body.instructions[index]);
      if (testsObject && linked.form === 'operation' && linked.failure) throw linked.failure;
      return executor.mustUnwind ? UNWIND : NULL;
    }),
    runtime_monitor_enter: safepoint(runtime, (object) => (monitors.tryEnter(object as Ref) ? NULL : UNWIND)),
    runtime_monitor_exit: safepoint(runtime, (object) => (monitors.tryExit(object as Ref) ? NULL : UNWIND)),
  };
}
