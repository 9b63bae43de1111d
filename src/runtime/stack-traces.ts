/**
 * A backtrace is an `int[]` with two entries for each frame: the method's id, and the index of its instruction. One
 * more entry at the end says that the top frame was left out. If it has frames of classes that can be unloaded, it
 * is an `Object[]` instead: that array, and then the objects that keep those classes loaded.
 */

import { lineNumberAt } from '../classfile/attributes.ts';
import { Access } from '../classfile/class-file.ts';
import { ArrayLayout, type Ref } from '../heap/layout.ts';
import type { Arena } from './classes/arena.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Klass } from './classes/klass.ts';
import type { Method } from './classes/method.ts';
import type { MethodTable } from './classes/method-table.ts';
import type { Body } from './code/body.ts';
import type { Library } from './library.ts';
import type { Metadata } from './metadata.ts';
import type { Objects } from './objects.ts';
import { type Engines, walkStack } from './threads/frame-cursor.ts';
import type { Thread } from './threads/thread.ts';

/** HotSpot's limit. */
export const MAX_FRAMES = 1024;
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
  readonly metadata: Metadata;
  readonly classes: ClassTable;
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
    let arenas: Set<Arena> | undefined;
    walkStack(this.runtime, thread, ({ method }, index) => {
      skipping &&= isMaking(method, making as Klass);
      if (skipping) return true;
      if (this.isVisible(method)) {
        entries[count++] = method.id;
        entries[count++] = index;
        if (method.owner.arena) arenas = (arenas ?? new Set()).add(method.owner.arena);
      } else isTopHidden ||= count === 0;
      return count < entries.length;
    });
    const backtrace = this.runtime.objects.newPrimitiveArray('I', count + Number(isTopHidden));
    const { i32 } = this.runtime.memory;
    const first = (backtrace + ArrayLayout.ELEMENTS) >> 2;
    for (let at = 0; at < count; at++) i32[first + at] = entries[at];
    return arenas ? this.withKeepers(backtrace, arenas) : backtrace;
  }

  /** How many frames a backtrace has. */
  depthOf(backtrace: Ref): number {
    return this.runtime.objects.length(this.entriesOf(backtrace)) >> 1;
  }

  /** The frame that was running when the backtrace was captured, unless traces leave it out. */
  origin(backtrace: Ref): TraceFrame | undefined {
    return this.runtime.objects.length(this.entriesOf(backtrace)) & 1 ? undefined : this.decode(backtrace)[0];
  }

  decode(backtrace: Ref): TraceFrame[] {
    const { memory, methods } = this.runtime;
    const first = (this.entriesOf(backtrace) + ArrayLayout.ELEMENTS) >> 2;
    const frames: TraceFrame[] = [];
    for (let at = first, end = first + 2 * this.depthOf(backtrace); at < end; at += 2) {
      frames.push({ method: methods.withId(memory.i32[at]), index: memory.i32[at + 1] });
    }
    return frames;
  }

  private withKeepers(ints: Ref, arenas: ReadonlySet<Arena>): Ref {
    const { objects, classes, metadata } = this.runtime;
    const held = objects.hold(ints);
    return objects.newReferenceArray(classes.boot('java/lang/Object'), [undefined, ...arenas], (arena) =>
      arena ? metadata.readCell(arena.keeperCell) : held.ref,
    );
  }

  private entriesOf(backtrace: Ref): Ref {
    const { objects, classes } = this.runtime;
    return classes.of(backtrace).component?.primitive ? backtrace : objects.getRef(backtrace, ArrayLayout.ELEMENTS);
  }
}
