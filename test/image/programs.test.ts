/** A few of the Java test programs, packed. `npm run test:images` runs them all. */
import { beforeAll, expect, test } from 'vitest';
import { compile } from '../support/compile.ts';
import { findJdk } from '../support/jdk.ts';
import { loadProgram } from '../support/programs.ts';
import { checkPacked } from './packed.ts';

const CASES = [
  ['language/Lambdas', 'image'],
  ['language/Lambdas', 'jar'],
  ['language/Concatenation', 'image'],
  ['language/Records', 'image'],
  ['language/Records', 'jdk-aot'],
  ['language/Patterns', 'image'],
  ['language/Patterns', 'jar'],
  ['language/Enums', 'image'],
  ['language/InstanceMain', 'image'],
  ['initialisation/InitOrder', 'aot'],
  ['initialisation/InitOrder', 'jar'],
  ['threads/Lifecycle', 'image'],
  ['traces/StackTraces', 'image'],
] as const;

const programs = Object.fromEntries(await Promise.all(CASES.map(async ([id]) => [id, await loadProgram(id)])));
const canRun = (program) => findJdk(program.release) !== undefined;

beforeAll(() => compile(Object.values(programs).filter(canRun)));

for (const [id, packing] of CASES) {
  test.runIf(canRun(programs[id]))(`${id} as ${packing}`, async () => {
    const { problems, warnings } = await checkPacked(programs[id], packing);
    expect(problems, warnings).toEqual([]);
  });
}
