/** Which thread holds which lock, and waits for which. Every `Ref` here is stale after an allocation. */

import { Access } from '../classfile/class-file.ts';
import { Opcode } from '../classfile/opcodes.ts';
import { Frame, NULL, type Ref } from '../heap/layout.ts';
import type { Field } from '../runtime/classes/klass.ts';
import type { Body } from '../runtime/code/body.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { FrameCursor } from '../runtime/threads/frame-cursor.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';
import { libraryField } from './library-fields.ts';

const SYNCHRONIZER = 'java/util/concurrent/locks/AbstractOwnableSynchronizer';
/** The depth of a monitor that no frame is known to have locked. */
const UNKNOWN_DEPTH = -1;

export interface Wait {
  /** Null if the thread waits for no object. */
  readonly lock: Ref;
  readonly owner: Thread | undefined;
}

export interface HeldMonitor {
  readonly object: Ref;
  /** The place in the stack trace of the frame that locked it. */
  readonly depth: number;
}

/** The local that a handler of the form `astore; aload; monitorexit` unlocks. Compilers give each block one. */
function localUnlockedAt(bytes: Uint8Array, handler: number): number | undefined {
  const isShortStore = bytes[handler] >= Opcode.astore_0 && bytes[handler] <= Opcode.astore_3;
  const load = handler + (isShortStore ? 1 : bytes[handler] === Opcode.astore ? 2 : 0);
  if (bytes[load] === Opcode.aload) return bytes[load + 2] === Opcode.monitorexit ? bytes[load + 1] : undefined;
  const isShortLoad = bytes[load] >= Opcode.aload_0 && bytes[load] <= Opcode.aload_3;
  return isShortLoad && bytes[load + 1] === Opcode.monitorexit ? bytes[load] - Opcode.aload_0 : undefined;
}

/** Where a frame keeps the objects that it has locked, innermost first. */
function lockOffsets(body: Body, index: number): number[] {
  const { code, method } = body;
  const { offset } = body.instructions[index];
  const locals = (code?.handlers ?? [])
    .filter(({ start, end, catchType }) => catchType === 0 && start <= offset && offset < end)
    .flatMap(({ handler }) => localUnlockedAt(code?.bytes as Uint8Array, handler) ?? []);
  const ofBlocks = [...new Set(locals)].map((local) => body.localOffset(local));
  return method.access & Access.SYNCHRONIZED ? [...ofBlocks, body.header + Frame.LOCK] : ofBlocks;
}

export type LockEnv = Pick<
  NativeEnv,
  'memory' | 'heap' | 'classes' | 'objects' | 'scheduler' | 'monitors' | 'traces' | 'interpreter' | 'compiler'
>;

export class Locks {
  private readonly monitorOwners: Map<Ref, Thread>;
  private readonly threadsByObject = new Map<Ref, Thread>();
  private readonly ownerField: Field | undefined;

  constructor(private readonly runtime: LockEnv) {
    this.monitorOwners = runtime.monitors.owners();
    this.ownerField = libraryField(runtime, SYNCHRONIZER, 'exclusiveOwnerThread');
    for (const thread of runtime.scheduler.threads) {
      if (thread.object.ref !== NULL) this.threadsByObject.set(thread.object.ref, thread);
    }
  }

  waitOf(thread: Thread): Wait {
    if (thread.state === ThreadState.BLOCKED || thread.state === ThreadState.WAITING) {
      const lock = thread.obstacle?.().monitor ?? NULL;
      return { lock, owner: this.monitorOwners.get(lock) };
    }
    const { runtime } = this;
    const blocker = thread.state === ThreadState.PARKED && libraryField(runtime, 'java/lang/Thread', 'parkBlocker');
    const lock = blocker ? runtime.objects.getRef(thread.object.ref, blocker.offset) : NULL;
    return { lock, owner: lock === NULL ? undefined : this.synchronizerOwner(lock) };
  }

  /**
   * The thread must have no compiled frames. A monitor that it has entered twice is there twice. The one that it has
   * `lent` for a wait counts as its own.
   */
  monitorsOf(thread: Thread, lent = NULL): HeldMonitor[] {
    const { runtime } = this;
    const held: HeldMonitor[] = [];
    const cursor = new FrameCursor(runtime, thread);
    for (let depth = 0; cursor.next(); ) {
      if (!runtime.traces.isVisible(cursor.body.method)) continue;
      for (const offset of lockOffsets(cursor.body, cursor.index)) {
        const object = runtime.memory.i32[(cursor.fp + offset) >> 2] as Ref;
        if (this.monitorOwners.get(object) === thread || (object === lent && lent !== NULL))
          held.push({ object, depth });
      }
      depth++;
    }
    const placed = new Set(held.map(({ object }) => object));
    for (const [object, owner] of this.monitorOwners) {
      if (owner === thread && !placed.has(object)) held.push({ object, depth: UNKNOWN_DEPTH });
    }
    return held;
  }

  /** The locks of `java.util.concurrent` that each thread owns. Only a walk of the heap can find them. */
  synchronizers(): Map<Thread, Ref[]> {
    const owned = new Map<Thread, Ref[]>();
    if (!this.ownerField) return owned;
    this.runtime.heap.forEachObject((object) => {
      const owner = this.synchronizerOwner(object);
      if (owner && !owned.get(owner)?.push(object)) owned.set(owner, [object]);
    });
    return owned;
  }

  /** The cycles of threads, in which each waits for a lock that the next one holds. */
  deadlocks(among: readonly Thread[], countsSynchronizers: boolean): Thread[][] {
    const awaited = (thread: Thread): Thread | undefined => {
      const counts =
        thread.state === ThreadState.BLOCKED || (countsSynchronizers && thread.state === ThreadState.PARKED);
      return counts ? this.waitOf(thread).owner : undefined;
    };
    const seen = new Set<Thread>();
    return among.flatMap((first) => {
      const path: Thread[] = [];
      let thread: Thread | undefined = first;
      for (; thread && !seen.has(thread); thread = awaited(thread)) {
        seen.add(thread);
        path.push(thread);
      }
      return thread && path.includes(thread) ? [path.slice(path.indexOf(thread))] : [];
    });
  }

  private synchronizerOwner(object: Ref): Thread | undefined {
    const { ownerField, runtime } = this;
    if (!ownerField || !runtime.classes.of(object).isSubtypeOf(ownerField.owner)) return undefined;
    return this.threadsByObject.get(runtime.objects.getRef(object, ownerField.offset));
  }
}
