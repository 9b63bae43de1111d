/** The JDK's own client sees the same on Cortado as on HotSpot: in each tier, on each library, and under stress. */
import { beforeAll, test } from 'vitest';
import { findJdk } from '../support/jdk.ts';
import { modeNamed } from '../support/modes.ts';
import { compileAll } from './programs.ts';
import { expectSameAsHotSpot } from './transcripts.ts';

const MODES = [
  ...['default@jdk', 'promoted+gc-stress@jdk', 'threaded@jdk21', 'micro@jdk25'],
  ...['table', 'comp', 'eager+gc-stress', 'micro+compact-stress', 'promoted+switch', 'eager+deopt'],
];

beforeAll(compileAll);

for (const mode of MODES) {
  test.concurrent.skipIf(!findJdk(modeNamed(mode).release))(`JDI in mode ${mode}`, () => expectSameAsHotSpot(mode));
}
