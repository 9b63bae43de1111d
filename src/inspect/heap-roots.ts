/** The collector's roots, each with what holds it. */

import { Access } from '../classfile/class-file.ts';
import { ClassLayout, NULL, type Ref, Region } from '../heap/layout.ts';
import type { Arena } from '../runtime/classes/arena.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { updateRoots, visitFrame } from '../runtime/roots.ts';
import { FrameCursor } from '../runtime/threads/frame-cursor.ts';
import type { Thread } from '../runtime/threads/thread.ts';

export type HeapEnv = Pick<
  NativeEnv,
  'memory' | 'metadata' | 'classes' | 'scheduler' | 'monitors' | 'weakRoots' | 'interpreter' | 'compiler'
>;

type Holder =
  | { readonly kind: 'static'; readonly field: Field }
  /** `depth` counts the frames above it, inlined ones included. What a compiled frame holds goes to its outermost method. */
  | { readonly kind: 'frame'; readonly thread: Thread; readonly method: Method; readonly depth: number }
  /** The thread's `java.lang.Thread`, and what its natives hold. */
  | { readonly kind: 'thread' | 'native'; readonly thread: Thread }
  | { readonly kind: 'mirror'; readonly klass: Klass }
  /** Constants, locked objects, the host's handles, and whatever else the VM keeps. */
  | { readonly kind: 'vm' };

export type Root = Holder & { readonly ref: Ref };

/** The class's `java.lang.Class`, or null if none has been needed yet. */
export function existingMirror({ memory: { i32 } }: Pick<HeapEnv, 'memory'>, { address }: Klass): Ref {
  return i32[i32[(address + ClassLayout.MIRROR_CELL) >> 2] >> 2] as Ref;
}

/** The object that keeps an arena's classes loaded, or null if they stay anyway. Then what they hold are roots. */
export function keeperOf({ metadata }: Pick<HeapEnv, 'metadata'>, arena: Arena | undefined): Ref {
  return !arena || arena.isPinned ? NULL : metadata.readCell(arena.keeperCell);
}

/** What an arena's classes hold: their static fields, mirrors and constants, and the keepers of the classes they name. */
export function heldBy(env: Pick<HeapEnv, 'metadata'>, { cells, needs }: Arena): Ref[] {
  return [...cells.map((cell) => env.metadata.readCell(cell)), ...Array.from(needs, (other) => keeperOf(env, other))];
}

/** Those that say most about a program come first. An object may be there more than once, but not as `vm` too. */
export function listRoots(env: HeapEnv): Root[] {
  const { i32 } = env.memory;
  const roots: Root[] = [];
  const held = new Set([NULL]);
  const add = (ref: Ref, holder: Holder): void => {
    if (holder.kind === 'vm' ? held.has(ref) : ref === NULL) return;
    held.add(ref);
    roots.push({ ...holder, ref });
  };
  const lasting = env.classes.all.filter(({ arena }) => keeperOf(env, arena) === NULL);
  for (const { fields } of lasting) {
    for (const field of fields) {
      const isRoot = field.access & Access.STATIC && field.descriptor.length > 1;
      if (isRoot) add(i32[field.offset >> 2] as Ref, { kind: 'static', field });
    }
  }
  for (const thread of env.scheduler.threads) {
    const cursor = new FrameCursor(env, thread);
    for (let depth = 0; cursor.next(); depth++) {
      const hasDeadStack = depth === 0 && thread.hasDeadStack;
      for (let frame = cursor.site?.frame; frame?.caller; frame = frame.caller) depth++;
      const holder = { kind: 'frame', thread, method: cursor.body.method, depth } as const;
      visitFrame(cursor, hasDeadStack, (address) => add(i32[address >> 2] as Ref, holder));
      const arenas = [cursor.body.method.owner.arena, ...(cursor.site?.needs.arenas ?? [])];
      for (const arena of arenas) add(keeperOf(env, arena), holder);
      for (const cell of cursor.site?.needs.weakCells ?? []) add(env.metadata.readCell(cell), holder);
    }
    add(thread.object.ref, { kind: 'thread', thread });
    for (const { ref } of thread.handles) add(ref, { kind: 'native', thread });
  }
  for (const klass of lasting) add(existingMirror(env, klass), { kind: 'mirror', klass });
  const addOther = (ref: Ref): Ref => {
    add(ref, { kind: 'vm' });
    return ref;
  };
  for (let cell = Region.ROOTS; cell < env.metadata.rootsEnd; cell += 4) addOther(i32[cell >> 2] as Ref);
  for (const arena of env.metadata.arenas) if (keeperOf(env, arena) === NULL) heldBy(env, arena).forEach(addOther);
  for (const ref of env.weakRoots.doomed) addOther(ref);
  updateRoots(env, addOther);
  return roots;
}
