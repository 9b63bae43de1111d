/** The beans of the collectors: one for each kind of collection. */

import { describeCause } from '../../../heap/causes.ts';
import type { Collection } from '../../../heap/heap.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { arrayOf, buildArray, refOf } from './arrays.ts';
import type { History, PastCollection } from './history.ts';
import type { Notifier } from './notifier.ts';
import { newUsage, USAGE, usagesAt } from './pools.ts';

type Kind = Collection['kind'];

const NAMES: Readonly<Record<Kind, string>> = { young: 'Cortado young', full: 'Cortado full' };
/** Monitoring libraries tell the kinds apart by these words. */
const ACTIONS: Readonly<Record<Kind, string>> = { young: 'end of minor GC', full: 'end of major GC' };

const PLAIN = 'sun/management/GarbageCollectorImpl';
const EXTENDED = 'com/sun/management/internal/GarbageCollectorExtImpl';
const BUILDER = 'com/sun/management/internal/GcInfoBuilder';
const BEAN = 'Ljava/lang/management/GarbageCollectorMXBean;';
const INFO = 'Lcom/sun/management/GcInfo;';
const STRING = 'Ljava/lang/String;';

export function collectorsOf({ runtime }: Jdk): string[] {
  return runtime.options.collector === 'generational' ? [NAMES.young, NAMES.full] : [NAMES.full];
}

export function newCollector(jdk: Jdk, name: string): Task<Handle> {
  const { classes, objects } = jdk.runtime;
  // A runtime made by jlink may lack the module of the extensions.
  const type = jdk.class(classes.find(classes.bootLoader, EXTENDED) ? EXTENDED : PLAIN);
  return type.construct(`(${STRING})V`, objects.hold(jdk.string(name)));
}

function kindOf(jdk: Jdk, bean: Ref): Kind {
  return jdk.text(jdk.class('sun/management/MemoryManagerImpl').get(bean, 'name')) === NAMES.young ? 'young' : 'full';
}

function* newInfo(jdk: Jdk, history: History, builder: Handle, collection: PastCollection): Task<Handle> {
  const usages = (when: 'bytesBefore' | 'bytesAfter'): Task<Handle> =>
    buildArray(jdk, 'java/lang/management/MemoryUsage', usagesAt(jdk.runtime, collection, when), (usage) =>
      newUsage(jdk, usage),
    );
  const start = collection.startMs - history.startMs;
  const numbers = [collection.number, start, start + collection.durationMs].map((value) => BigInt(Math.floor(value)));
  const arrays = [yield* usages('bytesBefore'), yield* usages('bytesAfter'), arrayOf(jdk, 'Object', [])];
  const descriptor = `(L${BUILDER};JJJ[${USAGE}[${USAGE}[Ljava/lang/Object;)V`;
  return yield* jdk.class('com/sun/management/GcInfo').construct(descriptor, builder, ...numbers, ...arrays);
}

function* notify(jdk: Jdk, history: History, beanCell: number, collection: PastCollection): Task<void> {
  const { objects, metadata } = jdk.runtime;
  const type = jdk.class(EXTENDED);
  const bean = objects.hold(metadata.readCell(beanCell));
  const builder = objects.hold(yield* type.call(`getGcInfoBuilder()L${BUILDER};`, bean));
  const info = yield* newInfo(jdk, history, builder, collection);
  const { kind, cause, startMs, durationMs } = collection;
  const texts = [NAMES[kind], ACTIONS[kind], describeCause(cause)].map((text) => objects.hold(jdk.string(text)));
  const time = BigInt(Math.floor(history.startTime + startMs + durationMs - history.startMs));
  yield* type.call(`createGCNotification(J${STRING.repeat(3)}${INFO})V`, bean, time, ...texts, info);
}

function notificationNatives(jdk: Jdk, history: History, notifier: Notifier): Natives {
  const { metadata, events } = jdk.runtime;
  const beanCells: Partial<Record<Kind, number>> = {};
  const isHeard: Partial<Record<Kind, boolean>> = {};
  events.on('collected', ({ kind }) => {
    if (!isHeard[kind]) return;
    notifier.post(notify(jdk, history, beanCells[kind] as number, history.latest[kind] as PastCollection));
  });
  return {
    'setNotificationEnabled(Lcom/sun/management/GarbageCollectorMXBean;Z)V'(self: Ref, _: Ref, isOn: number) {
      const kind = kindOf(jdk, self);
      beanCells[kind] ??= metadata.newCell(self);
      isHeard[kind] = isOn !== 0;
      notifier.start();
    },
  };
}

export function collectorNatives(history: History, notifier: Notifier): JdkNatives {
  return {
    [PLAIN]: (jdk) => ({
      'getCollectionCount()J': (self: Ref) => BigInt(history.latest[kindOf(jdk, self)]?.number ?? 0),
      'getCollectionTime()J': (self: Ref) => BigInt(Math.floor(history.latest[kindOf(jdk, self)]?.totalMs ?? 0)),
    }),
    [EXTENDED]: (jdk) => notificationNatives(jdk, history, notifier),
    // RMI asks for a full collection when there has been none for too long, to find remote objects that are dead.
    'sun/rmi/transport/GC': ({ runtime }) => ({
      'maxObjectInspectionAge()J': () =>
        BigInt(Math.floor(runtime.host.now() - (history.latest.full?.startMs ?? history.startMs))),
    }),
    [BUILDER]: (jdk) => ({
      // A collection has no attributes but the standard ones.
      [`getNumGcExtAttributes(${BEAN})I`]: () => 0,
      [`fillGcAttributeInfo(${BEAN}I[${STRING}[C[${STRING})V`]() {},
      [`getLastGcInfo0(${BEAN}I[Ljava/lang/Object;[C[${USAGE}[${USAGE})${INFO}`](self: Ref, bean: Ref) {
        const last = history.latest[kindOf(jdk, bean)];
        return last ? refOf(newInfo(jdk, history, jdk.runtime.objects.hold(self), last)) : NULL;
      },
    }),
  };
}
