/**
 * A heap that is still growing touches new pages, which under a hypervisor can take ten times as long as the work
 * itself. HotSpot's grows in steps for seconds, with quiet stretches between them.
 */
import { readFileSync } from 'node:fs';

const MAX_FAULTS_PER_MS = 5;
/** Counted from the state, which follows the command's name. */
const MINOR_FAULTS_FIELD = 7;

/** The page faults of a process so far, or 0 where the system does not tell. */
export function pageFaultsOf(pid: number | undefined): number {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[MINOR_FAULTS_FIELD]);
  } catch {
    return 0;
  }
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
