import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fineWallClock } from '../../src/host/wall-clock.ts';

test("the wall clock stays in the system's millisecond, never goes back by itself, and finds the microsecond", () => {
  const steps = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 20 });
  const property = fc.property(steps, fc.nat(999), fc.integer({ min: -1e6, max: 1e6 }), (steps, phase, jump) => {
    let [elapsed, start] = [0, 1.7e15 + phase];
    const system = () => Math.floor((start + elapsed) / 1000);
    const clock = fineWallClock(() => elapsed / 1000, system);
    for (const change of [0, jump]) {
      start += change;
      let last = 0;
      for (const step of [...steps, ...new Array(1000).fill(1)]) {
        elapsed += step;
        const time = clock();
        if (Math.floor(time) !== system() || time < last) expect.fail(`${time} after ${last}, in ${system()}`);
        last = time;
      }
      expect(Math.abs(last * 1000 - (start + elapsed))).toBeLessThan(2);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});
