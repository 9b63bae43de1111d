import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createNodeHost } from '../../src/host/node-host.ts';
import { defaultOptions } from '../../src/options/options.ts';
import { bootVm } from '../../src/vm/vm.ts';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

const read = (path) => readFileSync(`${PROJECT}/${path}`);

// The VM runs from its source here, with no bundler to turn these into bytes.
vi.mock('../../src/interpreter/generated/running.wasm', () => ({
  default: read('src/interpreter/generated/running.wasm'),
}));
vi.mock('../../src/library/embedded/classes.jar', () => ({ default: read('src/library/embedded/classes.jar') }));

const program = defineProgram('jit/Dependents', String(read('test/jit/fixtures/Dependents.java')));

async function dependentsAfterRun(tier) {
  await compile([program]);
  const defaults = defaultOptions();
  const jit = { ...defaults.jit, tier, count: 100, only: 'Dependents.*', exclude: 'Dependents.main' };
  const options = { ...defaults, jit, classPath: [classesOf(program)], library: 'embedded', share: false };
  const vm = await bootVm(options, createNodeHost(), { countsAll: true });
  expect(await vm.runMain('Dependents', [])).toBe(0);
  const { classes, compiler } = vm.runtime;
  const klass = classes.all.find(({ name }) => name === 'Dependents');
  const of = (name) => compiler.installer.dependentsOf((method) => method === klass.method(name, '(I)I'));
  return (name) =>
    of(name)
      .map(({ body }) => body.method.name)
      .sort();
}

test('optimised code depends on its own method, and on all that it has inlined at any depth', async () => {
  const dependents = await dependentsAfterRun('opt');
  expect(['inner', 'middle', 'outer', 'apart'].map(dependents)).toEqual([
    ['inner', 'middle', 'outer'],
    ['middle', 'outer'],
    ['outer'],
    ['apart'],
  ]);
});

test("the micro tier's code depends on its own method, and on the leaves that it has copied in", async () => {
  const dependents = await dependentsAfterRun('micro');
  expect(dependents('inner')).toEqual(['inner', 'middle', 'outer']);
  expect(dependents('outer')).toEqual(['outer']);
});
