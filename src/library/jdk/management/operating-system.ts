/** The extended `OperatingSystemMXBean`. What the host does not measure, or keeps from a guest, is -1. */

import type { MachineTime, Meters } from '../../../host/meters.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Jdk } from '../jdk.ts';

const UNAVAILABLE = -1;
const NANOSECONDS_PER_MS = 1e6;

/** Gives the share of the machine's time that `used` has counted since the last call, or since this was made. */
function loadMeter(meters: Meters | undefined, used: (meters: Meters, machine: MachineTime) => number): () => number {
  const read = (): [used: number, total: number] | undefined => {
    const machine = meters?.machineTime();
    return meters && machine && [used(meters, machine), machine.totalMs];
  };
  let last = read();
  let load = UNAVAILABLE;
  return () => {
    const now = read();
    // The machine's clock moves in ticks. Until the next one, the last answer is the most recent.
    if (!now || !last || now[1] <= last[1]) return load;
    load = Math.max(0, Math.min(1, (now[0] - last[0]) / (now[1] - last[1])));
    last = now;
    return load;
  };
}

export function operatingSystemNatives({ runtime: { host } }: Jdk): Natives {
  const { meters } = host;
  const figure = (read: (meters: Meters) => number | undefined) => (): bigint =>
    BigInt(Math.floor((meters && read(meters)) ?? UNAVAILABLE));
  return {
    'initialize0()V'() {},
    'getCommittedVirtualMemorySize0()J': figure((from) => from.memory().virtual),
    'getTotalMemorySize0()J': figure((from) => from.memory().total),
    'getFreeMemorySize0()J': figure((from) => from.memory().free),
    'getTotalSwapSpaceSize0()J': figure((from) => from.memory().totalSwap),
    'getFreeSwapSpaceSize0()J': figure((from) => from.memory().freeSwap),
    'getOpenFileDescriptorCount0()J': figure((from) => from.descriptors().open),
    'getMaxFileDescriptorCount0()J': figure((from) => from.descriptors().max),
    'getProcessCpuTime0()J': figure((from) => from.processTime().totalMs * NANOSECONDS_PER_MS),
    'getProcessCpuLoad0()D': loadMeter(meters, (from) => from.processTime().totalMs),
    'getCpuLoad0()D': loadMeter(meters, (_, { busyMs }) => busyMs),
  };
}
