/** Programs that lean on the JIT do the same with their locals kept, their throws shown and traps in their code. */
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { startIdleDebugger, USUAL_REQUESTS } from '../../src/build/measure/idle-debugger.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { EventKind } from '../../src/debug/events/requests.ts';
import { Output } from '../../src/debug/wire/data.ts';
import { draftFolder } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { modeNamed } from '../support/modes.ts';
import { run } from '../support/process.ts';
import { loadPrograms, words } from '../support/programs.ts';
import { CORTADO, NODE, runCortado, runHotSpot } from '../support/vms.ts';

const [COUNT, CLASS_EXCLUDE] = [1, 6];
/** The resource keeps these classes apart, in the cache, from those that have no tables of variables. */
const withVariables = (program) => ({
  ...program,
  header: { ...program.header, javac: `${program.header.javac ?? ''} -g` },
  resources: { ...program.resources, 'has-variables': '' },
});
const programs = (await loadPrograms(['Escapes', 'CaughtChecks', 'LoopShapes'])).map(withVariables);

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

test('a table of variables that lies does not mislead the collector', async () => {
  const program = programs.find(({ mainClass }) => mainClass === 'Escapes');
  const folder = draftFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(classesOf(program), folder, { recursive: true });
  const file = readFileSync(join(folder, 'Escapes.class'));
  let lies = 0;
  for (const { code } of parseClassFile(file).methods) {
    const table = code.attributes.find(({ name }) => name === 'LocalVariableTable')?.bytes ?? [];
    const seen = new Set();
    // Each variable now claims the whole method, where its slot holds rubbish or other types.
    for (let row = 2; row < table.length; row += 10) {
      const nameAndSlot = [4, 5, 8, 9].map((at) => table[row + at]).join();
      if (seen.has(nameAndSlot) || code.attributes.some(({ name }) => name === 'LocalVariableTypeTable')) continue;
      seen.add(nameAndSlot);
      table.set([0, 0, code.bytes.length >> 8, code.bytes.length], row);
      lies++;
    }
  }
  expect(lies).toBeGreaterThan(20);
  writeFileSync(join(folder, 'Escapes.class'), file);
  const args = words(program.header['stress-args']);
  const options = [...modeNamed('promoted+gc-stress').options, await startIdleDebugger(), '-cp', folder];
  const { stdout, stderr } = await run(NODE, [CORTADO, ...options, 'Escapes', ...args]);
  expect(stdout, stderr).toBe((await runHotSpot(program, { args })).stdout);
});
