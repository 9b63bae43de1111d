/** The walk over the live objects, against the collector's own. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createNodeHost } from '../../src/host/node-host.ts';
import { forEachReference, LiveObjects } from '../../src/inspect/live-objects.ts';
import { parseVmOptions } from '../../src/options/parse-launch.ts';
import { bootVm } from '../../src/vm/vm.ts';
import { PROJECT } from '../support/cache.ts';
import { program } from './programs.ts';

const read = (path) => readFileSync(`${PROJECT}/${path}`);

vi.mock('../../src/interpreter/generated/running.wasm', () => ({
  default: read('src/interpreter/generated/running.wasm'),
}));
vi.mock('../../src/library/embedded/classes.jar', () => ({ default: read('src/library/embedded/classes.jar') }));

const { classes } = program('Tangle');

/** Says how many objects are alive, and how many of those are not strongly held. */
function check(runtime) {
  const { heap, memory } = runtime;
  const before = new LiveObjects(runtime);
  heap.collect();
  const live = new LiveObjects(runtime);
  expect(live.strongCount).toBe(before.strongCount);
  const [found, kept] = [[], []];
  heap.forEachObject((object) => kept.push(object));
  live.forEach((object, index) => {
    const referrer = live.referrerOf(index);
    const targets = typeof referrer === 'number' ? [] : [referrer.ref];
    if (typeof referrer === 'number') forEachReference(memory.i32, live.at(referrer), (ref) => targets.push(ref));
    if (targets.includes(object)) found.push(object);
  });
  expect(found.sort()).toEqual(kept.sort());
  const frames = live.roots.filter(({ kind, method }) => kind === 'frame' && method.name === 'grow');
  expect(Math.max(...frames.map(({ depth }) => depth))).toBe(5);
  return live.count - live.strongCount;
}

test.each(['-Xint', '-Xjit:tier=opt,count=2,escape=off'])(
  'with %s, it finds what a full collection keeps, each by a true path',
  async (mode) => {
    const host = createNodeHost();
    const options = parseVmOptions(['--library=embedded', '-Xshare:off', '-Xjit:only=Tangle.*', mode], host.files);
    const softlyHeld = [];
    const look = () => void softlyHeld.push(check(vm.runtime));
    const vm = await bootVm({ ...options, classPath: [classes()] }, host, { countsAll: true }, () => look);
    expect(await vm.runMain('Tangle', fc.sample(fc.nat(), { seed: 1, numRuns: 4 }).map(String))).toBe(0);
    expect(softlyHeld).toHaveLength(4);
    expect(Math.max(...softlyHeld)).toBeGreaterThan(0);
    expect(vm.statistics().compilations > 0).toBe(mode !== '-Xint');
  },
);
