/** Programs that lean on the JIT do the same with their locals kept, their throws shown and traps in their code. */
import { beforeAll, expect, test } from 'vitest';
import { startIdleDebugger, USUAL_REQUESTS } from '../../src/build/measure/idle-debugger.ts';
import { EventKind } from '../../src/debug/events/requests.ts';
import { Output } from '../../src/debug/wire/data.ts';
import { compile } from '../support/compile.ts';
import { modeNamed } from '../support/modes.ts';
import { loadPrograms, words } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';

const [COUNT, CLASS_EXCLUDE] = [1, 6];
/** The resource keeps these classes apart, in the cache, from those that have no tables of variables. */
const withVariables = (program) => ({
  ...program,
  header: { ...program.header, javac: `${program.header.javac ?? ''} -g` },
  resources: { ...program.resources, 'has-variables': '' },
});
const programs = (await loadPrograms(['Escapes', 'CaughtChecks', 'LoopShapes', 'Flow'])).map(withVariables);

/** Lays its traps in all but the library, and never reports one. */
const unheard = (kind) =>
  new Output()
    .byte(kind)
    .byte(0)
    .int(2)
    .byte(CLASS_EXCLUDE)
    .string('java.*')
    .byte(COUNT)
    .int(2 ** 31 - 1);
const TRAPS = [EventKind.METHOD_ENTRY, EventKind.METHOD_EXIT].map(unheard);

beforeAll(() => compile(programs));

for (const [name, requests] of [
  ['eager+gc-stress', []],
  ['micro+gc-stress', []],
  ['table', TRAPS],
]) {
  test.concurrent.each(programs)(`$id in mode ${name}`, async (program) => {
    const { options, compiles } = modeNamed(name);
    const args = words(program.header['stress-args'] ?? program.header.args);
    const agent = await startIdleDebugger([...USUAL_REQUESTS, ...requests]);
    const { stdout, stderr, exit, stats } = await runCortado(program, { options: [...options, agent], args });
    const expected = await runHotSpot(program, { args });
    expect({ stdout, exit }, stderr).toEqual({ stdout: expected.stdout, exit: expected.exit });
    if (compiles === 'always') expect(stats.compilations).toBeGreaterThan(0);
  });
}
