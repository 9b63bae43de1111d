import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nodeGuestFiles } from '../../src/host/node-guest-files.ts';
import { scratchDirectories } from './scratch.ts';

const directory = scratchDirectories();
const LAST_MICROSECOND = (2n ** 31n - 1n) * 1_000_000n;
const microseconds = fc.bigInt(-LAST_MICROSECOND, LAST_MICROSECOND);

it('reads back the times that it sets, to the microsecond', () => {
  const path = join(directory({ data: '' }), 'data');
  const file = nodeGuestFiles.open(path, { reads: true });
  fc.assert(
    fc.property(microseconds, microseconds, fc.bigInt(0n, 999n), (first, second, rest) => {
      const [early, late] = [first * 1000n, second * 1000n];
      const finer = (time) => (time < 0n ? time - rest : time + rest);
      nodeGuestFiles.setTimes(path, finer(early), finer(late), true);
      expect(file.status()).toMatchObject({ atimeNs: early, mtimeNs: late });
      file.setTimes(finer(late), finer(early));
      expect(nodeGuestFiles.status(path, true)).toMatchObject({ atimeNs: late, mtimeNs: early });
    }),
    { seed: 1, numRuns: 500 },
  );
  file.close();
});
