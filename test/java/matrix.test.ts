import { beforeAll, describe, it } from 'vitest';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import { findJdk, requireJdk } from '../support/jdk.ts';
import { modeNamed, quickModesFor } from '../support/modes.ts';
import { loadPrograms, words } from '../support/programs.ts';

const programs = (await loadPrograms()).filter((program) => program.header.driver === undefined);

beforeAll(async () => {
  requireJdk();
  await compile(programs.filter((program) => findJdk(program.release)));
});

for (const program of programs) {
  if (findJdk(program.release) === undefined) {
    it.skip(`${program.id} needs JDK ${program.release}`);
    continue;
  }
  const named = words(program.header.quick).map(modeNamed);
  const modes = named.length > 0 ? named.filter(({ release }) => findJdk(release)) : quickModesFor(program);
  describe.concurrent(program.id, () => {
    for (const mode of modes) {
      it(mode.name, async ({ expect }) => {
        const problems = await check(program, mode);
        expect(problems === '', problems).toBe(true);
      });
    }
  });
}
