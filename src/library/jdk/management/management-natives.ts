/** The natives of `java.lang.management` and `com.sun.management`. */

import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import type { Threads } from '../threads/threads.ts';
import { collectorNatives } from './collectors.ts';
import { FLAG_NATIVES } from './flags.ts';
import type { History } from './history.ts';
import { managerNatives, memoryNatives, poolNatives } from './memory.ts';
import { Notifier } from './notifier.ts';
import { operatingSystemNatives } from './operating-system.ts';
import { ThreadAccounts } from './thread-accounts.ts';
import { threadBeanNatives } from './thread-bean.ts';
import { SNAPSHOT, snapshotNatives } from './thread-snapshot.ts';
import { VM_MANAGEMENT, vmBeanNatives } from './vm-bean.ts';

export function managementNatives(jdk: Jdk, history: History, loaders: Loaders, threads: Threads): JdkNatives {
  const notifier = new Notifier(jdk, threads);
  let opened: ThreadAccounts | undefined;
  const accounts = (): ThreadAccounts => {
    opened ??= new ThreadAccounts(jdk.runtime, history);
    return opened;
  };
  return {
    ...FLAG_NATIVES,
    ...collectorNatives(history, notifier),
    [VM_MANAGEMENT]: () => vmBeanNatives(jdk, history, threads, accounts),
    'sun/management/ClassLoadingImpl': () => ({
      'setVerboseClass(Z)V'(isOn: number) {
        Object.assign(jdk.runtime.options.verbose, { class: isOn !== 0, unload: isOn !== 0 });
      },
    }),
    'sun/management/MemoryImpl': memoryNatives,
    'sun/management/MemoryManagerImpl': managerNatives,
    'sun/management/MemoryPoolImpl': () => poolNatives(jdk, history, notifier),
    'sun/management/ThreadImpl': () => threadBeanNatives(jdk, loaders, threads, accounts()),
    [SNAPSHOT]: () => snapshotNatives(jdk, loaders, threads),
    'com/sun/management/internal/OperatingSystemImpl': operatingSystemNatives,
    // The host's figures allow for a container already, so the JDK need not read the files of cgroups.
    'jdk/internal/platform/CgroupMetrics': () => ({ 'isUseContainerSupport()Z': () => false }),
  };
}
