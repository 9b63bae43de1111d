/** Live update through the API. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVm, InputError } from 'cortado';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { failure } from '../api/guest.ts';
import { classesOf } from '../support/compile.ts';
import { modeNamed } from '../support/modes.ts';
import { Client } from './client.ts';
import { compileAll, DEBUGGEE, PATIENT, swappedVersions } from './programs.ts';

beforeAll(compileAll);

async function open(options, host = {}) {
  const printed = [];
  const classPath = [DEBUGGEE, PATIENT].map(classesOf);
  const vm = await createVm({ classPath, options, host: { stdout: (text) => printed.push(text), ...host } });
  onTestFinished(() => vm.dispose());
  return { vm, output: () => printed.join('') };
}

test.each(['threaded', 'default', 'micro', 'comp+gc-stress', 'default@jdk'])(
  'a body that is swapped under a hot loop takes effect at the next call, in mode %s',
  async (name) => {
    const { options, compiles } = modeNamed(name);
    const { vm, output } = await open(options);
    const { good1, good2 } = swappedVersions();
    const dropped = [];
    vm.on('codeDropped', ({ method, reason }) => dropped.push(`${method}: ${reason}`));
    const old = await vm.call('Swapped', 'trace');
    const lineOf = async (thrown) => (await thrown.call('getStackTrace'))[0].call('toString');
    await vm.call('Swapped', 'warm', 100_000);
    const looping = vm.call('Swapped', 'loop');
    while ((await vm.call('Swapped', 'trips')) < 500_000);
    await vm.redefine(good1);
    await looping;
    expect(output()).toBe('old loop saw 42\n');
    expect(dropped.includes('Swapped.loop()V: it was redefined')).toBe(compiles !== 'never');
    expect(await lineOf(old)).toBe('Swapped.trace(Swapped.java:56)');
    // The new code is compiled in its turn, and can be replaced again.
    expect(await vm.call('Swapped', 'warm', 100_000)).toBe(4_200_000);
    expect(await vm.call('Swapped', 'running')).toBe('old body 1!');
    await vm.redefine(good2);
    expect(await vm.call('Swapped', 'running')).toBe('new body -2!');
    await vm.redefine(readFileSync(join(classesOf(DEBUGGEE), 'Swapped.class')));
    expect([await vm.call('Swapped', 'warm', 1), await vm.call('Swapped', 'running')]).toEqual([2, 'old body 3!']);
  },
);

test('a refusal gives its reason, and leaves every class as it was', async () => {
  const { vm } = await open(['--library=embedded', '-Xverify:none']);
  const versions = swappedVersions();
  const reasons = {
    field: 'Cannot redefine Swapped: the new version adds the field long third.',
    added: 'adds the method void extra().',
    deleted: 'deletes the method int trips().',
    modifiers: 'changes the modifiers of int getter().',
    final: 'changes its modifiers.',
    hierarchy: 'changes its interfaces.',
    unverifiable: 'in Swapped.both()I at',
    truncated: 'Cannot redefine the class of file 1: Truncated class file',
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const error = await failure(vm.redefine(versions[name]));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(reason);
  }
  const patient = readFileSync(join(classesOf(PATIENT), 'Patient.class'));
  const edited = (from, to) => Buffer.from(patient.toString('latin1').replaceAll(from, to), 'latin1');
  await expect(vm.redefine(versions.good1, edited('tick', 'tock'))).rejects.toThrow('adds the method int tock(');
  await expect(vm.redefine(versions.good1, edited('Patient', 'Nowhere'))).rejects.toThrow('there is no such class');
  await expect(vm.redefine(versions.good1, versions.good2)).rejects.toThrow('it is given twice');
  await expect(vm.redefine('Swapped.class')).rejects.toThrow('as a Uint8Array');
  expect(await vm.call('Swapped', 'warm', 1)).toBe(2);
  await vm.redefine(versions.good1, patient);
  expect(await vm.call('Swapped', 'warm', 1)).toBe(42);
});

test("a debugger attaches to the API's VM only if that may use the network", async () => {
  const options = ['--library=embedded', '-agentlib:jdwp=server=y,suspend=n'];
  await expect(open(options)).rejects.toThrow("host.network: 'loopback'");
  const { vm, output } = await open(options, { network: 'loopback' });
  const client = await Client.open(Number(/address: (\d+)/.exec(output())[1])).greet();
  expect((await client.send(1, 1)).data.toString()).toContain('Cortado');
  await vm.dispose();
  await client.closed;
});
