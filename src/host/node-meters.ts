import type { CpuTime, Meters } from './meters.ts';
import { builtin } from './node-builtins.ts';

/** What only newer releases of Node have. */
const newer: { threadCpuUsage?(): NodeJS.CpuUsage; availableMemory?(): number; pid: number } = process;

function inMilliseconds({ user, system }: NodeJS.CpuUsage): CpuTime {
  return { userMs: user / 1000, totalMs: (user + system) / 1000 };
}

/** Undefined on a system that has no such file. */
function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The number that follows a label at the start of a line, in one of Linux's tables. */
function figureIn(table: string, label: string, unit = 1): number | undefined {
  const text = ifPresent(() => builtin('node:fs').readFileSync(table, 'latin1')) ?? '';
  const digits = new RegExp(`^${label}\\s+(\\d+)`, 'm').exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits) * unit;
}

export const nodeMeters: Meters = {
  threadTime: () => inMilliseconds(newer.threadCpuUsage?.() ?? process.cpuUsage()),
  processTime: () => inMilliseconds(process.cpuUsage()),
  machineTime() {
    let [busyMs, totalMs] = [0, 0];
    for (const { times } of builtin('node:os').cpus()) {
      const busy = times.user + times.nice + times.sys + times.irq;
      busyMs += busy;
      totalMs += busy + times.idle;
    }
    return totalMs > 0 ? { busyMs, totalMs } : undefined;
  },
  loadAverages: () => (process.platform === 'win32' ? undefined : builtin('node:os').loadavg()),
  memory() {
    const os = builtin('node:os');
    const total = Math.min(os.totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
    return {
      total,
      free: Math.min(total, newer.availableMemory?.() ?? os.freemem()),
      totalSwap: figureIn('/proc/meminfo', 'SwapTotal:', 1024),
      freeSwap: figureIn('/proc/meminfo', 'SwapFree:', 1024),
      virtual: figureIn('/proc/self/status', 'VmSize:', 1024),
    };
  },
  descriptors: () => ({
    // Listing the folder takes one too.
    open: ifPresent(() => builtin('node:fs').readdirSync('/dev/fd').length - 1),
    max: figureIn('/proc/self/limits', 'Max open files'),
  }),
  user() {
    const { getuid, getgid, geteuid, getegid, getgroups } = process;
    if (!getuid || !getgid || !geteuid || !getegid || !getgroups) return undefined;
    const name = ifPresent(() => builtin('node:os').userInfo().username);
    return {
      name,
      uid: getuid(),
      gid: getgid(),
      effectiveUid: geteuid(),
      effectiveGid: getegid(),
      groups: getgroups(),
    };
  },
};
