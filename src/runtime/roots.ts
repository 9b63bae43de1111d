/** The references outside the heap and the root cells: frames, handles, registers and monitors. */

import { type Forward, type Ref, Region, Register } from '../heap/layout.ts';
import { type Engines, FrameCursor } from './threads/frame-cursor.ts';
import type { Monitors } from './threads/monitors.ts';
import type { Scheduler } from './threads/scheduler.ts';

interface Parts extends Engines {
  readonly scheduler: Scheduler;
  readonly monitors: Monitors;
}

export function updateRoots(runtime: Parts, forward: Forward): void {
  const { i32 } = runtime.memory;
  const update = (address: number): void => {
    i32[address >> 2] = forward(i32[address >> 2] as Ref);
  };
  update(Register.EXCEPTION);
  update(Register.CURRENT_THREAD);
  for (let entry = i32[Register.LOCK_TOP >> 2]; entry > Region.LOCK_STACK; entry -= 4) update(entry);
  runtime.monitors.updateRoots(forward);
  for (const thread of runtime.scheduler.threads) {
    thread.object.ref = forward(thread.object.ref);
    for (const handle of thread.handles) handle.ref = forward(handle.ref);
    const cursor = new FrameCursor(runtime, thread);
    for (let isTop = true; cursor.next(); isTop = false) visitFrame(cursor, isTop && thread.hasDeadStack, update);
  }
}

/** Visits the address of each live reference in the cursor's frame. */
export function visitFrame(cursor: FrameCursor, hasDeadStack: boolean, visit: (address: number) => void): void {
  const { fp, body, index, site, calleeFp } = cursor;
  if (site) {
    for (const offset of site.references) visit(fp + offset);
    return;
  }
  for (const { offset, kind } of body.liveness.liveBefore(index)) if (kind === 'A') visit(fp + offset);
  const stack = hasDeadStack ? '' : (body.stackBefore(index) as string);
  const base = fp + body.stackBase;
  for (let slot = 0; slot < stack.length && base + 4 * slot < calleeFp; slot++) {
    if (stack[slot] === 'A') visit(base + 4 * slot);
  }
}
