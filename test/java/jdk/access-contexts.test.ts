/** The access control context, on the releases that have one. */
import { beforeAll, test } from 'vitest';
import { check } from '../../support/compare.ts';
import { compile } from '../../support/compile.ts';
import { findJdk } from '../../support/jdk.ts';
import { modeNamed } from '../../support/modes.ts';
import { loadPrograms } from '../../support/programs.ts';

const [program] = await loadPrograms(['jdk/AccessContexts']);
const modes = ['table@jdk', 'eager@jdk', 'default@jdk21'].map(modeNamed);

beforeAll(() => compile([program]));

for (const mode of modes) {
  test.concurrent.skipIf(findJdk(mode.release)?.release !== mode.release)(mode.name, async ({ expect }) => {
    const problems = await check(program, mode, ['-Djava.security.manager=allow']);
    expect(problems === '', problems).toBe(true);
  });
}
