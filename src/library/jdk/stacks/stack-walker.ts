/** `StackWalker`. A walk reads the stack only as far as it is asked to, and gives out the frames in batches. */

import { ArrayLayout, type Ref } from '../../../heap/layout.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import type { Body } from '../../../runtime/code/body.ts';
import type { TraceFrame } from '../../../runtime/stack-traces.ts';
import type { Handle, Task, Thread, Value } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import { fillElement } from './elements.ts';
import { framesOf } from './frames.ts';

const WALKER = 'java/lang/StackStreamFactory$AbstractStackWalker';
/** Bits of a walk's mode. */
const Mode = { CALLER_CLASS: 0x4, SHOW_HIDDEN_FRAMES: 0x20 } as const;
/** Bits of a `MemberName`'s flags. */
const Member = { METHOD: 0x10000, CONSTRUCTOR: 0x20000, KIND_SHIFT: 24, VIRTUAL: 5, STATIC: 6, SPECIAL: 7 } as const;
/** The bit of a `ClassFrameInfo`'s flags that is not the VM's to set. */
const RETAINS_CLASS = 0x8000000;

function flagsOf({ access, name }: Method): number {
  return access | (name === '<init>' ? Member.CONSTRUCTOR : Member.METHOD);
}

/** A walk describes a batch of frames, however few are looked at, so this avoids finding fields by name. */
interface MemberLayout {
  readonly memberName: number;
  readonly clazz: number;
  readonly name: number;
  readonly type: number;
  readonly flags: number;
}

const layouts = new WeakMap<Jdk, MemberLayout>();

function memberLayoutOf(jdk: Jdk): MemberLayout {
  let layout = layouts.get(jdk);
  if (!layout) {
    const [clazz, name, type, flags] = ['clazz', 'name', 'type', 'flags'].map(
      (field) => jdk.class('java/lang/invoke/MemberName').field(field).offset,
    );
    layout = { memberName: jdk.class('StackFrameInfo').field('memberName').offset, clazz, name, type, flags };
    layouts.set(jdk, layout);
  }
  return layout;
}

function describeByMemberName(jdk: Jdk, layout: MemberLayout, info: Handle, method: Method): void {
  const { objects, interned, metadata, memory } = jdk.runtime;
  // These may allocate, so they come before any reference is read.
  const mirror = objects.mirrorCell(method.owner);
  const name = interned.cellOf(method.name, method.owner.arena);
  const type = interned.cellOf(method.descriptor, method.owner.arena);
  const member = objects.getRef(info.ref, layout.memberName);
  const kind = method.isStatic ? Member.STATIC : method.name === '<init>' ? Member.SPECIAL : Member.VIRTUAL;
  objects.setRef(member, layout.clazz, metadata.readCell(mirror));
  objects.setRef(member, layout.name, metadata.readCell(name));
  objects.setRef(member, layout.type, metadata.readCell(type));
  memory.i32[(member + layout.flags) >> 2] = flagsOf(method) | (kind << Member.KIND_SHIFT);
}

function describeByFields(jdk: Jdk, info: Handle, method: Method, isWhole: boolean): void {
  const [base, whole] = [jdk.class('ClassFrameInfo'), jdk.class('StackFrameInfo')];
  base.set(info, 'flags', (base.get<number>(info, 'flags') & RETAINS_CLASS) | flagsOf(method));
  base.set(info, 'classOrMemberName', jdk.mirror(method.owner));
  if (!isWhole) return;
  const resolved = jdk.class('java/lang/invoke/ResolvedMethodName');
  const name = resolved.allocate();
  resolved.set(name, 'vmholder', jdk.mirror(method.owner));
  base.set(info, 'classOrMemberName', name);
  whole.set(info, 'name', jdk.runtime.objects.intern(method.name));
  whole.set(info, 'type', jdk.runtime.objects.intern(method.descriptor));
}

/** The buffer holds classes, or objects that describe a class alone or a whole frame. */
function fillEntries(jdk: Jdk, buffer: Handle, start: number, frames: readonly TraceFrame[]): void {
  const { classes, objects, memory } = jdk.runtime;
  const offsetAt = (position: number): number => ArrayLayout.ELEMENTS + 4 * (start + position);
  if (classes.of(buffer.ref).component === jdk.class('Class').klass) {
    frames.forEach(({ method }, position) => {
      const mirror = jdk.mirror(method.owner);
      objects.setRef(buffer.ref, offsetAt(position), mirror);
    });
    return;
  }
  const type = jdk.class('StackFrameInfo');
  const [vmMethod, vmIndex, bci] = ['vmMethod', 'vmIndex', 'bci'].map((name) => type.field(name).offset);
  const layout = jdk.release.frameHasMemberName ? memberLayoutOf(jdk) : undefined;
  frames.forEach(({ method, index }, position) => {
    const info = objects.hold(objects.getRef(buffer.ref, offsetAt(position)));
    const isWhole = classes.of(info.ref).isSubtypeOf(type.klass);
    if (layout) describeByMemberName(jdk, layout, info, method);
    else describeByFields(jdk, info, method, isWhole);
    if (!isWhole) return;
    memory.i32[(info.ref + vmMethod) >> 2] = method.id;
    memory.i32[(info.ref + vmIndex) >> 2] = index;
    memory.i32[(info.ref + bci) >> 2] = method.native ? 0 : (method.body as Body).sourceOffset(index);
  });
}

interface Walk {
  readonly thread: Thread;
  readonly showsHidden: boolean;
  /** How many of its frames it has skipped or read. */
  passed: number;
  /** The frames that it has read and not yet given, innermost first. */
  readonly ahead: TraceFrame[];
}

export function stackWalkerNatives(jdk: Jdk, loaders: Loaders): JdkNatives {
  const { runtime, release } = jdk;
  const { objects, traces, methods } = runtime;
  /** The open walks, by their anchors. */
  const walks = new Map<number, Walk>();
  let lastAnchor = 0;

  const walkerClass = jdk.class(WALKER);
  const isWalker = ({ owner }: Method): boolean =>
    owner.trusted && (owner.name === 'java/lang/StackWalker' || owner.isSubtypeOf(walkerClass.klass));

  /**
   * Frames move and change their form while a walk is open, so each reading starts from the top and finds the walk's
   * own native. It reads as many frames again as it has to pass, which keeps a whole walk linear.
   */
  function readAhead(anchor: number, walk: Walk, wanted: number): void {
    const start = walkerClass.method(release.signatures.callStackWalk);
    let startsToPass = 0;
    for (const [other, { thread }] of walks) if (other >= anchor && thread === walk.thread) startsToPass++;
    let [isOutside, toPass] = [false, walk.passed];
    const frames = framesOf(runtime, wanted + walk.passed, (method) => {
      if (startsToPass > 0 && method === start) startsToPass--;
      if (startsToPass > 0 || !(walk.showsHidden || traces.isVisible(method))) return false;
      isOutside ||= !isWalker(method);
      return isOutside && toPass-- <= 0;
    });
    walk.passed += frames.length;
    for (const frame of frames) walk.ahead.push(frame);
  }

  /** Takes the last three arguments of either native: a size, the first position to fill, and the buffer. */
  const fill = (anchor: number, args: Value[]): [start: number, count: number] => {
    const [size, start, array] = args.slice(-3) as [number, number, Ref];
    const [buffer, walk] = [objects.hold(array), walks.get(anchor)];
    if (!walk) return [start, 0];
    const wanted = release.walkCountsFrames ? size - start : size;
    if (walk.ahead.length < wanted) readAhead(anchor, walk, wanted);
    const frames = walk.ahead.splice(0, wanted);
    fillEntries(jdk, buffer, start, frames);
    return [start, frames.length];
  };

  return {
    'java/lang/StackStreamFactory': () => ({ 'checkStackWalkModes()Z': () => true }),
    [WALKER]: () => ({
      *[release.signatures.callStackWalk](self: Ref, mode: number | bigint, skip: number, ...rest: Value[]): Task<Ref> {
        const walker = objects.hold(self);
        const showsHidden = (Number(mode) & (Mode.SHOW_HIDDEN_FRAMES | Mode.CALLER_CLASS)) === Mode.SHOW_HIDDEN_FRAMES;
        const anchor = ++lastAnchor;
        walks.set(anchor, { thread: runtime.scheduler.current, showsHidden, passed: skip, ahead: [] });
        try {
          const [start, count] = fill(anchor, rest);
          const size = rest.at(-3) as number;
          const batch = release.walkCountsFrames ? [count, start, size] : [size, start, start + count];
          return yield* walkerClass.call(
            'doStackWalk(JIIII)Ljava/lang/Object;',
            walker,
            BigInt(anchor),
            skip,
            ...batch,
          );
        } finally {
          walks.delete(anchor);
        }
      },
      [release.signatures.fetchStackFrames](_self: Ref, _mode: Value, anchor: bigint, ...rest: Value[]) {
        const [start, count] = fill(Number(anchor), rest);
        return release.walkCountsFrames ? count : start + count;
      },
    }),
    'java/lang/StackTraceElement': () => ({
      'initStackTraceElement(Ljava/lang/StackTraceElement;Ljava/lang/StackFrameInfo;)V'(element: Ref, info: Ref) {
        const type = jdk.class('StackFrameInfo');
        const frame = {
          method: methods.withId(type.get<number>(info, 'vmMethod')),
          index: type.get<number>(info, 'vmIndex'),
        };
        fillElement(jdk, loaders, objects.hold(element), frame);
      },
    }),
  };
}
