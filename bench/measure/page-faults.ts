/**
 * A heap that is still growing touches new pages, which under a hypervisor can take ten times as long as the work
 * itself. HotSpot's grows in steps for seconds, with quiet stretches between them.
 */
import { readFileSync } from 'node:fs';

const MAX_FAULTS_PER_MS = 5;
const MINOR_FAULTS_FIELD = 7;

/** A number of a process's `stat`, counting from the state, which follows its name. 0 where the system has none. */
export function statField(pid: number | undefined, field: number): number {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[field]);
  } catch {
    return 0;
  }
}

export function pageFaultsOf(pid: number | undefined): number {
  return statField(pid, MINOR_FAULTS_FIELD);
}

/** Repeats a piece of work until it runs on pages that it has already, or `isLate` says to take it as it is. */
export async function onceSettled<Span extends { startMs: number; endMs: number }>(
  work: () => Promise<Span>,
  faults: () => number,
  isLate: (span: Span) => boolean,
): Promise<Span> {
  for (;;) {
    const before = faults();
    const span = await work();
    if (faults() - before <= MAX_FAULTS_PER_MS * (span.endMs - span.startMs) || isLate(span)) return span;
  }
}
