/** `MemoryMXBean`, and the beans of the pools. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import { arrayOf, buildArray, refOf } from './arrays.ts';
import { collectorsOf, newCollector } from './collectors.ts';
import type { History } from './history.ts';
import type { Notifier } from './notifier.ts';
import { currentUsage, HEAP_POOL, heapUsage, METADATA_POOL, newUsage, POOLS, USAGE } from './pools.ts';
import { Threshold } from './threshold.ts';

const POOL = 'java/lang/management/MemoryPoolMXBean';
const MANAGER = 'java/lang/management/MemoryManagerMXBean';
const MEMORY = 'sun/management/MemoryImpl';
const METADATA_MANAGER = 'Metaspace manager';
/** For a threshold, zero is off. */
const UNSUPPORTED = -1n;

function newPool(jdk: Jdk, name: string): Task<Handle> {
  const threshold = name === HEAP_POOL ? 0n : UNSUPPORTED;
  const text = jdk.runtime.objects.hold(jdk.string(name));
  const type = jdk.class('sun/management/MemoryPoolImpl');
  return type.construct('(Ljava/lang/String;ZJJ)V', text, Number(name === HEAP_POOL), threshold, threshold);
}

function newManager(jdk: Jdk, name: string): Task<Handle> {
  if (name !== METADATA_MANAGER) return newCollector(jdk, name);
  const text = jdk.runtime.objects.hold(jdk.string(name));
  return jdk.class('sun/management/MemoryManagerImpl').construct('(Ljava/lang/String;)V', text);
}

const managersOf = (jdk: Jdk): string[] => [...collectorsOf(jdk), METADATA_MANAGER];
const poolOfManager = (manager: string): string => (manager === METADATA_MANAGER ? METADATA_POOL : HEAP_POOL);

/** Some of the beans that the JDK keeps, for which `getter` gives them all, in the order of `names`. */
function* pick(
  jdk: Jdk,
  getter: string,
  type: string,
  names: string[],
  isWanted: (name: string) => boolean,
): Task<Ref> {
  const all = jdk.elementsOf(yield* jdk.class(MEMORY).call(`${getter}()[L${type};`));
  const picked = all.filter((_, index) => isWanted(names[index]));
  return arrayOf(
    jdk,
    type,
    picked.map((bean) => jdk.runtime.objects.hold(bean)),
  ).ref;
}

export function memoryNatives(jdk: Jdk): Natives {
  const { runtime } = jdk;
  return {
    [`getMemoryPools0()[L${POOL};`]: () => refOf(buildArray(jdk, POOL, POOLS, (name) => newPool(jdk, name))),
    [`getMemoryManagers0()[L${MANAGER};`]: () =>
      refOf(buildArray(jdk, MANAGER, managersOf(jdk), (name) => newManager(jdk, name))),
    [`getMemoryUsage0(Z)${USAGE}`]: (_: Ref, isHeap: number) =>
      refOf(newUsage(jdk, currentUsage(runtime, isHeap ? HEAP_POOL : METADATA_POOL))),
    'setVerboseGC(Z)V'(_: Ref, isOn: number) {
      runtime.options.verbose.gc = isOn !== 0;
    },
  };
}

export function managerNatives(jdk: Jdk): Natives {
  return {
    [`getMemoryPools0()[L${POOL};`](self: Ref) {
      const managed = poolOfManager(jdk.text(jdk.class('sun/management/MemoryManagerImpl').get(self, 'name')));
      return pick(jdk, 'getMemoryPools', POOL, POOLS, (pool) => pool === managed);
    },
  };
}

export function poolNatives(jdk: Jdk, history: History, notifier: Notifier): Natives {
  const { runtime } = jdk;
  const nameOf = (self: Ref): string => jdk.text(jdk.class('sun/management/MemoryPoolImpl').get(self, 'name'));
  const [usage, collection] = [new Threshold(jdk, notifier, 'crossing'), new Threshold(jdk, notifier, 'collection')];
  return {
    [`getUsage0()${USAGE}`]: (self: Ref) => refOf(newUsage(jdk, currentUsage(runtime, nameOf(self)))),
    // The heap shrinks only in a collection, and the other pool never does.
    [`getPeakUsage0()${USAGE}`](self: Ref) {
      const now = currentUsage(runtime, nameOf(self));
      const isPast = nameOf(self) === HEAP_POOL && history.peakBytes > now.used;
      return refOf(newUsage(jdk, isPast ? heapUsage(runtime, history.peakBytes) : now));
    },
    'resetPeakUsage0()V'(self: Ref) {
      if (nameOf(self) === HEAP_POOL) history.peakBytes = 0;
    },
    [`getCollectionUsage0()${USAGE}`](self: Ref) {
      if (nameOf(self) !== HEAP_POOL) return NULL;
      const [last] = Object.values(history.latest).sort((a, b) => b.startMs - a.startMs);
      return refOf(newUsage(jdk, heapUsage(runtime, last?.bytesAfter ?? 0)));
    },
    [`getMemoryManagers0()[L${MANAGER};`](self: Ref) {
      const pool = nameOf(self);
      return pick(jdk, 'getMemoryManagers', MANAGER, managersOf(jdk), (manager) => poolOfManager(manager) === pool);
    },
    'setPoolUsageSensor(Lsun/management/Sensor;)V': (_: Ref, sensor: Ref) => usage.attach(sensor),
    'setPoolCollectionSensor(Lsun/management/Sensor;)V': (_: Ref, sensor: Ref) => collection.attach(sensor),
    'setUsageThreshold0(JJ)V'(_: Ref, _old: bigint, bytes: bigint) {
      usage.bytes = Number(bytes);
      usage.check(runtime.heap.usedBytes());
    },
    'setCollectionThreshold0(JJ)V'(_: Ref, _old: bigint, bytes: bigint) {
      collection.bytes = Number(bytes);
    },
  };
}
