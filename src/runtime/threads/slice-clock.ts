/** Decides when a thread has had its turn, and keeps the time for timed waits. */

import type { Host } from '../../host/host.ts';

export interface SliceClock {
  /** In milliseconds. */
  now(): number;
  /** Counts a poll, and gives the time. */
  tick(): number;
  /** The length of the next turn, for a thread of normal priority. */
  nextSlice(): number;
  /** Nothing ran until `time`. */
  skipTo(time: number): void;
}

/** A switch unwinds compiled frames, so turns are long enough to make that rare. */
const SLICE_MS = 8;
/** What a poll counts as on the seeded clock. */
const POLL_MS = 0.05;

export function hostClock(host: Host): SliceClock {
  return { now: () => host.now(), tick: () => host.now(), nextSlice: () => SLICE_MS, skipTo: () => {} };
}

/** Time passes only by polls, and turns are of seeded lengths, so a run can be repeated. */
export function seededClock(seed: number): SliceClock {
  let time = 0;
  let state = seed | 0;
  return {
    now: () => time,
    tick: () => {
      time += POLL_MS;
      return time;
    },
    nextSlice: () => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return POLL_MS * (1 + (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 28));
    },
    skipTo: (later) => {
      time = Math.max(time, later);
    },
  };
}
