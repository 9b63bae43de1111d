/**
 * The one way out of compiled code. A compiled frame has the layout of the interpreter frames that it stands for, so
 * leaving is a matter of filling in their slots and their headers.
 */

import { Frame, Region, Register, Status } from '../src/heap/layout.ts';
import type { SiteFrame } from '../src/runtime/compiler.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { type CompiledSite, SOURCE_MASK, Source } from './sites.ts';

type Parts = Pick<Runtime, 'memory' | 'interpreter' | 'executor' | 'scheduler'>;

function fillSlots(i32: Int32Array, fp: number, { words }: CompiledSite): void {
  // Everything is read first, since a reference may be in a slot that is about to be given another value.
  const values: number[] = [];
  for (let at = 0; at < words.length; at += 2) {
    const source = words[at] & SOURCE_MASK;
    const base = source === Source.FRAME ? fp : Region.EXIT_BUFFER;
    values.push(source === Source.CONSTANT ? words[at + 1] : i32[(base + words[at + 1]) >> 2]);
  }
  for (let at = 0; at < words.length; at += 2) i32[(fp + words[at]) >> 2] = values[at >> 1];
}

function rebuildFrames({ memory, interpreter }: Parts, fp: number, site: CompiledSite, status: Status): void {
  const { i32 } = memory;
  const link = (header: number, offset: number, caller: SiteFrame): void => {
    i32[(fp + header + Frame.LINK) >> 2] = interpreter.install(caller.body.method).pcOf(caller.index);
    i32[(fp + header + Frame.CALLER_DISTANCE) >> 2] = offset - caller.offset;
  };
  fillSlots(i32, fp, site);
  if (site.calleeHeader >= 0 && status === Status.UNWINDING) link(site.calleeHeader, site.calleeOffset, site.frame);
  for (let { frame } = site; frame.caller; frame = frame.caller) {
    link(frame.offset + frame.body.header, frame.offset, frame.caller);
  }
}

/**
 * `status` is INTERPRET if the frame leaves of its own accord, and otherwise what its callee or the runtime gave it.
 * Returns the status for the frame's caller, or OK if a new interpreter activation must run the frame first.
 */
export function leaveCompiledCode(runtime: Parts, fp: number, site: CompiledSite, status: Status): Status {
  const { memory, interpreter, executor, scheduler } = runtime;
  const { frame, unit } = site;
  const thread = scheduler.current;
  const body = interpreter.install(frame.body.method);
  const topFp = fp + frame.offset;
  const pc = body.pcOf(frame.index);
  rebuildFrames(runtime, fp, site, status);
  if (status === Status.UNWINDING) {
    if (site.calleeHeader < 0) thread.retarget(fp, site.position, topFp, pc);
    return status;
  }
  if (status !== Status.THROWN) executor.moveInterpreter(topFp, body, frame.index);
  else if (executor.catchException(topFp, pc) === Status.THROWN) return status;
  // A loop or a recursion that leaves here on every trip may pass no other poll, in either tier.
  if (scheduler.poll()) {
    thread.fp = memory.i32[Register.FP >> 2];
    thread.position = memory.i32[Register.PC >> 2];
    return Status.UNWINDING;
  }
  const isCalledByInterpreter = unit.entry > 0 || (memory.i32[(fp + unit.body.header + Frame.LINK) >> 2] & 1) === 0;
  return isCalledByInterpreter ? Status.INTERPRET : Status.OK;
}
