/** One mode of what `npm run test:debug` runs in all. */
import { test } from 'vitest';
import { compileAll } from './programs.ts';
import { expectSameAsHotSpot } from './transcripts.ts';

test("the JDK's client sees the same in optimised code as on HotSpot", async () => {
  await compileAll();
  await expectSameAsHotSpot('eager');
});
