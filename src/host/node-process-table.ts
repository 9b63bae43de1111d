/** What the system tells of its processes. Where there is no `/proc`, that is only whether one exists. */
import { readdirSync, readlinkSync } from 'node:fs';
import { systemText } from './node-system-text.ts';
import type { Processes } from './outside.ts';

/** Linux counts in hundredths of a second for programs, whatever its own clock does. */
const TICK_MS = 10;
/** Places among the fields of `/proc/ID/stat` that follow the name. */
const Field = { PARENT: 1, USER_TICKS: 11, SYSTEM_TICKS: 12, START_TICKS: 19 } as const;

/** It is read once, so that a process keeps its starting time when the clock is set. */
const bootSeconds = /^btime (\d+)$/m.exec(systemText('/proc/stat') ?? '')?.[1];

function exists(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function fileOf(id: number): string | undefined {
  try {
    return readlinkSync(`/proc/${id}/exe`);
  } catch {
    // It is another user's, or has ended.
    return undefined;
  }
}

function userOf(id: number): string | undefined {
  const user = /^Uid:\s+\d+\s+(\d+)/m.exec(systemText(`/proc/${id}/status`) ?? '')?.[1];
  return user && new RegExp(`^([^:\\n]*):[^:\\n]*:${user}:`, 'm').exec(systemText('/etc/passwd') ?? '')?.[1];
}

export const processTable: Pick<Processes, 'status' | 'details' | 'ids' | 'kill'> = {
  status(id) {
    // To `kill`, the other numbers stand for groups of processes.
    if (id <= 0) return undefined;
    if (bootSeconds === undefined)
      return exists(id) ? { parent: id === process.pid ? process.ppid : undefined } : undefined;
    const text = systemText(`/proc/${id}/stat`);
    if (!text) return undefined;
    const fields = text
      .slice(text.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
    return {
      parent: fields[Field.PARENT],
      started: 1000 * Number(bootSeconds) + TICK_MS * fields[Field.START_TICKS],
      processorTime: TICK_MS * (fields[Field.USER_TICKS] + fields[Field.SYSTEM_TICKS]),
    };
  },
  details: (id) => ({
    file: fileOf(id),
    words: systemText(`/proc/${id}/cmdline`)?.split('\0').slice(0, -1),
    user: userOf(id),
  }),
  ids: () => (bootSeconds === undefined ? undefined : readdirSync('/proc').map(Number).filter(Number.isInteger)),
  kill(id, isForced) {
    try {
      return id > 0 && process.kill(id, isForced ? 'SIGKILL' : 'SIGTERM');
    } catch {
      return false;
    }
  },
};
