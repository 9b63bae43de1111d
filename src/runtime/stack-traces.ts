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

function isMaking({ name, native, owner }: Method, throwable: Klass): boolean {
  const mayMake = native !== undefined || name === '<init>' || name === 'fillInStackTrace';
  return mayMake && owner.depth > 0 && throwable.isSubtypeOf(owner);
}

/** Holds a backtrace until its length is known. */
const entries = new Int32Array(2 * MAX_FRAMES);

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
    method.isHidden ??= method.owner.hidden || library.hidesFrame?.(method) === true || methods.standIns.has(method);
    // A native becomes a stand-in when it first runs the bytecode that it replaces.
    return !method.isHidden && !(method.native && methods.standIns.has(method));
  }

  /** For a `Throwable` of the class `making`, the frames that are busy making it are left out. */
  capture(making?: Klass, thread: Thread = this.runtime.scheduler.current): Ref {
    let count = 0;
    let skipping = making !== undefined;
    let isTopHidden = false;
    walkStack(this.runtime, thread, ({ method }, index) => {
      skipping &&= isMaking(method, making as Klass);
      if (skipping) return true;
      if (this.isVisible(method)) {
        entries[count++] = method.id;
        entries[count++] = index;
      } else isTopHidden ||= count === 0;
      return count < entries.length;
    });
    const backtrace = this.runtime.objects.newPrimitiveArray('I', count + Number(isTopHidden));
    const { i32 } = this.runtime.memory;
    const first = (backtrace + ArrayLayout.ELEMENTS) >> 2;
    for (let at = 0; at < count; at++) i32[first + at] = entries[at];
    return backtrace;
  }

  /** The frame that was running when the backtrace was captured, unless traces leave it out. */
  origin(backtrace: Ref): TraceFrame | undefined {
    return this.runtime.objects.length(backtrace) & 1 ? undefined : this.decode(backtrace)[0];
  }

  decode(backtrace: Ref): TraceFrame[] {
    const { memory, methods, objects } = this.runtime;
    const first = (backtrace + ArrayLayout.ELEMENTS) >> 2;
    const frames: TraceFrame[] = [];
    for (let at = first, end = first + (objects.length(backtrace) & ~1); at < end; at += 2) {
      frames.push({ method: methods.all[memory.i32[at]], index: memory.i32[at + 1] });
    }
    return frames;
  }
}
