/**
 * The CPU time and the peak memory of a measured process. Cortado reports its own as it exits. Node does not pass on
 * what the system knows of a child, so HotSpot's come from `/proc`, and are known only on Linux.
 */
import { readFileSync, rmSync } from 'node:fs';
import { statField } from './page-faults.ts';

/** The clock of `/proc` has this tick on every Linux. */
const TICK_MS = 10;
/** The user and system time of the children that have ended. */
const CHILDREN_FIELDS = [13, 14];
const POLL_MS = 20;

export interface Usage {
  readonly cpuMs?: number;
  readonly peakRssBytes?: number;
}

function childrenCpuMs(): number {
  return CHILDREN_FIELDS.reduce((total, field) => total + statField(process.pid, field) * TICK_MS, 0);
}

function peakRssOf(pid: number | undefined): number | undefined {
  try {
    return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1]) * 1024 || undefined;
  } catch {
    return undefined;
  }
}

function takeOwnReport(path: string): Usage {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    // The process was killed, and its cell says so.
    return {};
  } finally {
    rmSync(path, { force: true });
  }
}

/** Gives what to call once the process has ended. `reportPath` is where Cortado will have written its own figures. */
export function watchUsage(pid: number | undefined, reportPath: string | undefined): () => Usage {
  const before = childrenCpuMs();
  let polled: number | undefined;
  const poll = (): void => {
    polled = peakRssOf(pid) ?? polled;
  };
  const timer = reportPath === undefined ? setInterval(poll, POLL_MS) : undefined;
  return () => {
    clearInterval(timer);
    const own = reportPath === undefined ? {} : takeOwnReport(reportPath);
    const inTicks = childrenCpuMs() - before;
    // Its own figure is finer, but leaves out the processes that it started, such as JMH's forks.
    const startedOthers = inTicks > (own.cpuMs ?? 0) * 1.1 + 2 * TICK_MS;
    return {
      cpuMs: (startedOthers ? inTicks : (own.cpuMs ?? inTicks)) || undefined,
      peakRssBytes: own.peakRssBytes ?? polled,
    };
  };
}
