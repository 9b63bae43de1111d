/** Sampled Java stacks. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVm } from 'cortado';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { CpuProfileBuilder, callFrame } from '../../src/inspect/cpu-profile.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { program } from './programs.ts';

const { cortado, classes } = program('Flames');
const directory = scratchDirectories();

/** Each sample's stack and microseconds, as a viewer reads them. */
function read({ nodes, samples, timeDeltas, startTime, endTime }) {
  const stacks = new Map([[nodes[0].id, []]]);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const [id, stack] of stacks) {
    for (const child of byId.get(id).children) stacks.set(child, [...stack, byId.get(child).callFrame.functionName]);
  }
  expect([stacks.size, timeDeltas.length]).toEqual([nodes.length, samples.length]);
  expect(timeDeltas.reduce((sum, delta) => sum + delta, startTime)).toBe(endTime);
  return samples.slice(0, -1).map((id, at) => [stacks.get(id).join(';'), timeDeltas[at + 1]]);
}

test('a profile gives each stack the time that it was given', () => {
  const frames = ['a', 'b', 'c'].map((name) => callFrame(name));
  const sample = fc.tuple(fc.array(fc.constantFrom(...frames), { minLength: 1, maxLength: 3 }), fc.nat(9));
  const totals = (pairs) => {
    const sums = new Map();
    for (const [stack, time] of pairs) if (time > 0) sums.set(stack, (sums.get(stack) ?? 0) + time);
    return sums;
  };
  const property = fc.property(fc.array(sample), (samples) => {
    const builder = new CpuProfileBuilder();
    for (const [stack, ms] of samples) builder.add(stack, ms);
    const given = samples.map(([stack, ms]) => [stack.map((frame) => frame.functionName).join(';'), ms * 1000]);
    expect(totals(read(builder.finish()))).toEqual(totals(given));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['-Xint', undefined],
  ['-Xjit:tier=micro', 'micro'],
  ['-Xjit:tier=opt', 'opt'],
])('with %s, the API samples methods that were hot before it started', async (mode, tier) => {
  const vm = await createVm({ classPath: [classes()], library: 'embedded', options: [mode] });
  onTestFinished(() => vm.dispose());
  await expect(vm.stopSampling()).rejects.toThrow('Sampling is not on');
  await vm.call('Flames', 'burn', 50);
  const tiers = new Set();
  vm.on('compiled', (event) => tiers.add(event.tier));
  await vm.startSampling();
  await expect(vm.startSampling()).rejects.toThrow('started already');
  await vm.call('Flames', 'burn', 200);
  await vm.dispose();
  const stacks = read(await vm.stopSampling()).map(([stack]) => stack);
  expect([...tiers]).toEqual(tier ? [tier] : []);
  for (const name of ['heavy', 'light'])
    expect(stacks).toContain(`thread "main";Flames.burn;Flames.${name};Flames.mix`);
  const known =
    /^(\(idle\)|thread "main"(;\(compiling\)|;Flames.burn(;Flames.(heavy|light)(;Flames.mix)?|;java.*)?)?)$/;
  expect(stacks.filter((stack) => !known.test(stack))).toEqual([]);
});

test('profile --flame has every thread, deep stacks cut, collections and idleness', async () => {
  const cwd = directory({});
  expect((await cortado('profile --flame=run.cpuprofile --library=embedded', '', { cwd })).exit).toBe(0);
  const profile = JSON.parse(readFileSync(join(cwd, 'run.cpuprofile'), 'utf8'));
  const text = read(profile).join('\n');
  expect(text).toMatch(/^thread "other";java.lang.Thread.run;.*Flames.deep;\(more frames\);Flames.deep;.*Flames.burn/m);
  expect(text).toMatch(/^thread "main";Flames.main;.*;\(collecting\),/m);
  expect(text).toMatch(/^\(idle\),/m);
  const frames = profile.nodes.map((node) => node.callFrame);
  expect(frames).toContainEqual(callFrame('Flames.deep', 'Flames.java', 16));
});
