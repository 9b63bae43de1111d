/** `npm run test:apps`: real applications must print what they print on HotSpot. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, it } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { ALL_NAMES, jdk, onCortado, onHotSpot } from './launch.ts';

const MODES = { interpreter: ['-Xint'], JIT: [] };
const MAX_RESIDENT_MB = 600;
const scratch = scratchDirectories();

describe.concurrent(`on JDK ${jdk.release}`, () => {
  for (const [mode, options] of Object.entries(MODES)) {
    it.for(ALL_NAMES)(`%s gives HotSpot's output with the ${mode}`, async (name, { expect }) => {
      const expected = await onHotSpot(name);
      expect(expected).toMatchObject({ exit: 0, stdout: expect.stringMatching(/\w/) });
      const { outcome, stats } = await onCortado(name, options);
      expect(outcome).toEqual(expected);
      expect(stats.compiledMethods > 0).toBe(mode === 'JIT');
      expect(stats.residentMb).toBeLessThan(MAX_RESIDENT_MB);
    });
  }

  it.for(ALL_NAMES)("%s gives HotSpot's output in its later runs", async (name, { expect }) => {
    const expected = await onHotSpot(name);
    const cache = scratch();
    for (let round = 0; round < 3; round++) expect((await onCortado(name, [], cache)).outcome).toEqual(expected);
  });

  // The committed classes are those of JDK 17's javac.
  it.runIf(jdk.release === 17)('the Javac workload makes the classes of the embedded library', async ({ expect }) => {
    const classes = unzipSync(readFileSync(join(PROJECT, 'src/library/embedded/classes.jar')));
    const digests = Object.entries(classes).map(
      ([name, bytes]) => `${createHash('sha256').update(bytes).digest('hex')} ${name}`,
    );
    const printed = (await onHotSpot('Javac')).stdout.split('\n').filter((line) => line.endsWith('.class'));
    expect(printed.sort()).toEqual(digests.sort());
  });
});
