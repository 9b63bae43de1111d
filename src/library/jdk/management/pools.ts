/** The VM's memory, as pools. The generations share one limit, and any of them may fill it, so the heap is one pool. */

import { Region } from '../../../heap/layout.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { PastCollection } from './history.ts';

export const USAGE = 'Ljava/lang/management/MemoryUsage;';
export const HEAP_POOL = 'Java heap';
export const METADATA_POOL = 'Metaspace';
/** The JDK pairs arrays of usages with the pools in this order. */
export const POOLS = [HEAP_POOL, METADATA_POOL];

export interface Usage {
  readonly init: number;
  readonly used: number;
  readonly committed: number;
  readonly max: number;
}

/** The whole heap is reserved at the start, as `Runtime.totalMemory` says too. */
export function heapUsage({ options: { heapBytes } }: NativeEnv, used: number): Usage {
  return { init: heapBytes, used: Math.min(used, heapBytes), committed: heapBytes, max: heapBytes };
}

/** Classes, methods, the interpreter's code, static fields and class files. The library's classes may go past the limit. */
function metadataUsage({ options }: NativeEnv, used: number): Usage {
  return {
    init: 0,
    used,
    committed: used,
    max: Math.max(used, options.metaspaceBytes ?? Region.NATIVE - Region.ROOTS),
  };
}

export function currentUsage(runtime: NativeEnv, pool: string): Usage {
  const { heap, unloader } = runtime;
  return pool === HEAP_POOL ? heapUsage(runtime, heap.usedBytes()) : metadataUsage(runtime, unloader.budget.usedBytes);
}

/** For each pool. */
export function usagesAt(runtime: NativeEnv, collection: PastCollection, when: 'bytesBefore' | 'bytesAfter'): Usage[] {
  return [heapUsage(runtime, collection[when]), metadataUsage(runtime, collection.metadataBytes)];
}

export function newUsage(jdk: Jdk, { init, used, committed, max }: Usage): Task<Handle> {
  return jdk
    .class('java/lang/management/MemoryUsage')
    .construct('(JJJJ)V', ...[init, used, committed, max].map(BigInt));
}
