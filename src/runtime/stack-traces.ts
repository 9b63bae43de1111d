/**
 * A backtrace is an `int[]` with two entries for each frame: the method's id, and the index of its instruction. One
 * more entry at the end says that the top frame was left out.
 */

import { lineNumberAt } from '../classfile/attributes.ts';
import { Access } from '../classfile/class-file.ts';
import { ArrayLayout, type Ref } from '../heap/layout.ts';
import type { Klass } from './classes/klass.ts';
import type { Method } from './classes/method.ts';
import type { MethodTable } from './classes/method-table.ts';
import type { Body } from './code/body.ts';
import type { Library } from './library.ts';
import type { Objects } from './objects.ts';
import { type Engines, walkStack } from './threads/frame-cursor.ts';
import type { Thread } from './threads/thread.ts';

/** HotSpot's limit. */
const MAX_FRAMES = 1024;
const NATIVE_LINE = -2;

export interface TraceFrame {
  readonly method: Method;
  /** The index of an instruction in the method's body. */
  readonly index: number;
}

/** As `StackTraceElement` has it: -1 if it is not known, and -2 in a native method. */
export function lineOf({ method, index }: TraceFrame): number {
  const { file } = method.owner;
  const { code } = method.info;
  if (method.access & Access.NATIVE) return NATIVE_LINE;
  return file && code ? lineNumberAt(file, code, (method.body as Body).sourceOffset(index)) : -1;
}

interface Parts extends Engines {
  readonly methods: MethodTable;
  readonly objects: Objects;
  readonly library: Library;
  readonly scheduler: { readonly current: Thread };
}

export class StackTraces {
  constructor(private readonly runtime: Parts) {}

  isVisible(method: Method): boolean {
    const { methods, library } = this.runtime;
    return !method.owner.hidden && !methods.standIns.has(method) && !library.hidesFrame?.(method);
  }

  /** For a `Throwable` of the class `making`, the frames that are busy making it are left out. */
  capture(making?: Klass, thread: Thread = this.runtime.scheduler.current): Ref {
    const entries: number[] = [];
    let skipping = making !== undefined;
    let isTopHidden = false;
    walkStack(this.runtime, thread, ({ method }, index) => {
      const isMaking = method.name === '<init>' || method.name === 'fillInStackTrace' || method.native !== undefined;
      skipping &&= isMaking && method.owner.depth > 0 && (making as Klass).isSubtypeOf(method.owner);
      if (!skipping && this.isVisible(method)) entries.push(method.id, index);
      isTopHidden ||= !skipping && entries.length === 0;
      return entries.length < 2 * MAX_FRAMES;
    });
    const backtrace = this.runtime.objects.newPrimitiveArray('I', entries.length + Number(isTopHidden));
    this.runtime.memory.i32.set(entries, (backtrace + ArrayLayout.ELEMENTS) >> 2);
    return backtrace;
  }

  /** The frame that was running when the backtrace was captured, unless traces leave it out. */
  origin(backtrace: Ref): TraceFrame | undefined {
    return this.runtime.objects.length(backtrace) & 1 ? undefined : this.decode(backtrace)[0];
  }

  decode(backtrace: Ref): TraceFrame[] {
    const { memory, methods, objects } = this.runtime;
    const first = (backtrace + ArrayLayout.ELEMENTS) >> 2;
    return Array.from({ length: objects.length(backtrace) >> 1 }, (_, frame) => ({
      method: methods.all[memory.i32[first + 2 * frame]],
      index: memory.i32[first + 2 * frame + 1],
    }));
  }
}
