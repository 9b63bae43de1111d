/** The natives behind the beans for the runtime, class loading and compilation, and what the VM says it can measure. */

import { NULL } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Jdk } from '../jdk.ts';
import type { Threads } from '../threads/threads.ts';
import type { History } from './history.ts';
import type { ThreadAccounts } from './thread-accounts.ts';
import { platformThreads } from './thread-bean.ts';

export const VM_MANAGEMENT = 'sun/management/VMManagementImpl';
/** The version of the interface between the JDK and the VM, which is the same from JDK 14 on. */
const INTERFACE_VERSION = '4.0';

const whole = (value: number): bigint => BigInt(Math.floor(value));

function declareSupport(jdk: Jdk): void {
  const hasCpuTime = jdk.runtime.host.meters !== undefined;
  const support = {
    compTimeMonitoringSupport: true,
    threadContentionMonitoringSupport: true,
    currentThreadCpuTimeSupport: hasCpuTime,
    otherThreadCpuTimeSupport: hasCpuTime,
    objectMonitorUsageSupport: true,
    synchronizerUsageSupport: true,
    threadAllocatedMemorySupport: true,
    // Those commands load agents and write files.
    remoteDiagnosticCommandsSupport: false,
  };
  for (const [name, isSupported] of Object.entries(support)) jdk.class(VM_MANAGEMENT).set(NULL, name, isSupported);
}

export function vmBeanNatives(jdk: Jdk, history: History, threads: Threads, accounts: () => ThreadAccounts): Natives {
  const { runtime } = jdk;
  const { options, host, classes } = runtime;
  return {
    'getVersion0()Ljava/lang/String;': () => jdk.string(INTERFACE_VERSION),
    'initOptionalSupportFields()V': () => declareSupport(jdk),
    'getProcessId()I'() {
      if (host.processId !== undefined) return host.processId;
      throw new JavaError('UnsupportedOperationException', 'This host has no process identifiers');
    },
    'getVmArguments0()[Ljava/lang/String;': () => jdk.stringArray(options.inputArguments),
    'getStartupTime()J': () => whole(history.startTime),
    'getUptime0()J': () => whole(host.now() - history.startMs),
    *'getAvailableProcessors()I'() {
      const type = jdk.class('Runtime');
      return yield* type.call('availableProcessors()I', yield* type.call('getRuntime()Ljava/lang/Runtime;'));
    },
    'getTotalCompileTime()J': () => whole(runtime.compiler?.statistics().compileMs ?? 0),

    'getTotalClassCount()J': () => BigInt(classes.defined),
    'getUnloadedClassCount()J': () => BigInt(classes.unloaded),
    'getVerboseClass()Z': () => options.verbose.class,
    'getVerboseGC()Z': () => options.verbose.gc,

    'getTotalThreadCount()J': () => BigInt(threads.counts.started),
    'getLiveThreadCount()I': () => threads.counts.alive,
    'getPeakThreadCount()I': () => threads.counts.peak,
    'getDaemonThreadCount()I': () => platformThreads(threads).filter(({ isDaemon }) => isDaemon).length,
    'isThreadCpuTimeEnabled()Z': () => accounts().timesProcessor,
    'isThreadAllocatedMemoryEnabled()Z': () => accounts().countsAllocation,
    'isThreadContentionMonitoringEnabled()Z': () => accounts().timesContention,
  };
}
