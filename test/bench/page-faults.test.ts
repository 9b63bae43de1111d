import { expect, test } from 'vitest';
import { onceSettled, pageFaultsOf } from '../../bench/measure/page-faults.ts';

/** Each run takes 10 ms and the next of these numbers of faults. */
function settle(faultsOfRuns, lateMs) {
  let [now, faults] = [0, 0];
  const work = async () => {
    faults += faultsOfRuns.shift();
    now += 10;
    return { startMs: now - 10, endMs: now };
  };
  return onceSettled(
    work,
    () => faults,
    ({ endMs }) => endMs >= lateMs,
  );
}

test('a sample is taken again while the heap is growing, but not for ever', async () => {
  expect(await settle([3, 400], 1000)).toEqual({ startMs: 0, endMs: 10 });
  expect(await settle([400, 400, 3], 1000)).toEqual({ startMs: 20, endMs: 30 });
  expect(await settle([400, 400, 400], 20)).toEqual({ startMs: 10, endMs: 20 });
});

test.runIf(process.platform === 'linux')('touching new memory counts as page faults', () => {
  const before = pageFaultsOf(process.pid);
  new Uint8Array(64 * 1024 * 1024).fill(1);
  expect(pageFaultsOf(process.pid) - before).toBeGreaterThanOrEqual(16);
  expect(pageFaultsOf(undefined)).toBe(0);
});
