/** The last microsecond of a millisecond. */
const LATEST = 0.999;

/**
 * The time of day to the microsecond. `Date.now` has only milliseconds, and the finer clock `now` is never set, so this
 * follows the fine one, and moves just enough to stay within the millisecond that the coarse one shows.
 */
export function fineWallClock(now: () => number, coarse: () => number = Date.now): () => number {
  let offset = 0;
  return () => {
    const elapsed = now();
    const millisecond = coarse();
    const time = Math.min(Math.max(elapsed + offset, millisecond), millisecond + LATEST);
    if (time !== elapsed + offset) offset = time - elapsed;
    return time;
  };
}
