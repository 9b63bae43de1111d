import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { createVm, runTasks } from 'cortado';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { formatPoolResult } from '../../src/tasks/result.ts';
import { Usage } from '../../src/tasks/usage.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE, runHotSpot } from '../support/vms.ts';

const KIB = 1024;
const scratch = scratchDirectories();
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const program = defineProgram('tasks/Tenant', fixture('Tenant.java'));

beforeAll(() => compile([program]));

/** A task whose output is kept, and which `step` takes from one wait for input to the next. */
function tenant(line: string, options: string[] = []) {
  const stdin = new PassThrough();
  let heard = () => {};
  const nextWait = () => new Promise((resolve) => (heard = resolve));
  const self = {
    out: '',
    err: '',
    waiting: nextWait(),
    release: () => stdin.write('.'),
    async step() {
      await self.waiting;
      self.waiting = nextWait();
      self.release();
      await self.waiting;
    },
    config: {
      classPath: [classesOf(program)],
      mainClass: 'Tenant',
      args: line.split(' '),
      options,
      host: {
        stdin,
        stdout: (text) => {
          if (text === 'waiting\n') heard();
          else self.out += text;
        },
        stderr: (text) => (self.err += text),
      },
    },
  };
  return self;
}

const start = (pool, tenants, rest = {}) => runTasks({ pool, tasks: tenants.map(({ config }) => config), ...rest });
const exitCodes = ({ tasks }) => tasks.map(({ exitCode }) => exitCode);
const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test('three tasks that peak at different times share less than their sum, and a fourth that wants too much fails alone', async () => {
  const sizes = [96, 128, 112];
  const tenants = [...sizes, 300].map((size) => tenant(`peak ${size}`, ['-Xint']));
  const [first, second, third, greedy] = tenants;
  const running = start('256k', tenants);
  await Promise.all(tenants.map(({ waiting }) => waiting));
  for (const task of [first, second, third]) {
    await task.step();
    if (task === second) greedy.release();
    await rest(30);
    await task.step();
  }
  for (const task of [first, second, third]) task.release();
  const result = await running;
  expect(exitCodes(result)).toEqual([0, 0, 0, 1]);
  expect(result.exitCode).toBe(1);
  expect(greedy.err).toContain('java.lang.OutOfMemoryError');
  expect(new Set(tenants.map(({ out }) => out)).size).toBe(4);
  expect(result.peakBytes).toBeLessThanOrEqual(256 * KIB);
  for (const [at, size] of sizes.entries())
    expect(result.tasks[at].peakBytes / KIB).toSatisfy((peak) => peak >= size && peak < size + 12);
  const three = result.tasks.slice(0, 3);
  const fixedByteMs = three.reduce((sum, { elapsedMs }, at) => sum + sizes[at] * KIB * elapsedMs, 0);
  expect(three.reduce((sum, { byteMs }) => sum + byteMs, 0)).toBeLessThan(0.67 * fixedByteMs);
});

test("objects stay whole while the pool moves them, in every tier: each task's output is HotSpot's", async () => {
  const tiers = [
    ['-Xint'],
    ['-Xjit:tier=opt,count=20,bcount=200'],
    ['-Xjit:tier=micro,count=1,bcount=3'],
    ['-Xint', '-Xgc:stress'],
  ];
  const lines = [1, 2, 3, 4].map((seed) => `churn ${seed} ${seed * 12_000}`);
  const tenants = lines.map((line, at) => tenant(line, tiers[at]));
  const result = await start('100k', tenants);
  const references = await Promise.all(lines.map((line) => runHotSpot(program, { args: line.split(' ') })));
  expect(tenants.map(({ out, err }) => out + err)).toEqual(references.map(({ stdout }) => stdout));
  expect(result.tasks.every(({ collections }) => collections > 5)).toBe(true);
});

test('all that is free can go to one task in one piece, and soft references go before any task fails', async () => {
  const [cache, taker, other] = [tenant('soft 150'), tenant('peak 200'), tenant('peak 1')];
  const running = start('256k', [cache, taker, other, tenant('array 40')]);
  await Promise.all([cache.waiting, other.step()]);
  await taker.step();
  await Promise.all([taker.step(), other.step()]);
  for (const task of [cache, taker, other]) task.release();
  expect(exitCodes(await running)).toEqual([0, 0, 0, 0]);
  expect(cache.out).toBe('cleared\n');
  expect(exitCodes(await start('256k', [tenant('own 1'), tenant('array 240'), tenant('own 2')]))).toEqual([0, 0, 0]);
});

test('each task has its own statics, threads, limit and end', async () => {
  const tenants = ['loop', 'exit 3', 'throw', 'stuck', 'own 5', 'own 7'].map((line) => tenant(line, ['-Xint']));
  const [limited, missing] = [tenant('build 40', ['-Xmx32k']), tenant('own')];
  missing.config.mainClass = 'Nobody';
  const controller = new AbortController();
  tenants[5].config.host.stdout = () => controller.abort(new Error('enough'));
  await expect(start('1m', [tenants[0], tenants[5]], { signal: controller.signal })).rejects.toThrow('enough');

  const others = [...tenants.slice(1, 5), tenant('own 7'), limited, missing];
  expect(exitCodes(await start('1m', others))).toEqual([3, 1, 1, 0, 0, 1, 1]);
  expect(others.map(({ out }) => out).join('')).toBe('5 5 1\n7 7 1\n');
  expect(limited.err).toContain('OutOfMemoryError');
  expect(missing.err).toContain('Error in task 7: Could not find or load main class Nobody');
  expect(exitCodes(await start('64k', [tenant('loop')], { timeoutMs: 1 }))).toEqual([124]);
});

test('mistakes in the settings are named', async () => {
  const task = { mainClass: 'Tenant' };
  const cases = [
    [undefined, 'runTasks takes an object'],
    [{ pool: '1k', tasks: [task] }, 'the pool can be from 8k'],
    [
      { pool: '1m', tasks: [{ ...task, options: ['-agentlib:jdwp=transport=dt_socket,server=y'] }] },
      'A debugger cannot',
    ],
    [{ pool: '1m', tasks: [] }, 'from 1 to 24 tasks'],
    [{ pool: '1m', tasks: [{}] }, 'tasks[0] of runTasks needs a mainClass'],
    [{ pool: '1m', tasks: [{ ...task, classpath: [] }] }, 'Did you mean classPath?'],
    [{ pool: '1m', tasks: [{ ...task, options: ['--library=jdk'] }] }, 'Tasks use the embedded library'],
  ];
  for (const [config, message] of cases) await expect(runTasks(config)).rejects.toThrow(message);
});

test('the command reports each task, and writes the format of the fixture', async () => {
  const json = join(scratch({}), 'pool.json');
  const tasks = ['Tenant build 20', 'Tenant exit 4'].flatMap((line) => ['--task', line]);
  const { stdout, exit } = await run(NODE, [
    CORTADO,
    'tasks',
    '--pool=64k',
    `--json=${json}`,
    '-cp',
    classesOf(program),
    ...tasks,
  ]);
  expect(exit).toBe(4);
  expect(stdout).toMatch(/^1 Tenant +0 .*\n2 Tenant +4 /m);
  const shapeOf = (text) =>
    JSON.stringify(JSON.parse(text), (key, value) =>
      key === 'timeline' ? value[0] : typeof value === 'number' && key !== 'version' ? 0 : value,
    );
  expect(shapeOf(readFileSync(json, 'utf8'))).toBe(shapeOf(fixture('tasks-v1.json')));
  const { format: _, version: __, ...result } = JSON.parse(fixture('tasks-v1.json'));
  expect(JSON.parse(formatPoolResult(result))).toEqual(JSON.parse(fixture('tasks-v1.json')));
});

test('the account of use keeps every peak, in a bounded timeline', () => {
  const changes = fc.array(fc.tuple(fc.nat(500), fc.nat(1), fc.nat(1000)), { minLength: 1 });
  const property = fc.property(changes, (steps) => {
    const usage = new Usage(2);
    const held = [0, 0];
    let [now, integral, peak] = [0, 0, 0];
    for (const [ms, task, bytes] of steps) {
      integral += ms * held[0];
      now += ms;
      held[task] = bytes;
      peak = Math.max(peak, held[0] + held[1]);
      usage.note(now, task, bytes);
    }
    expect([usage.byteMs[0], usage.peaks[2]]).toEqual([integral, peak]);
    expect(Math.max(...usage.timeline.map(({ totalBytes }) => totalBytes))).toBe(peak);
    expect(usage.timeline.length).toBeLessThanOrEqual(128);
  });
  fc.assert(property, { seed: 17 });
});

test('profile --memory names a heap that the program fits, and that is not much too large', async () => {
  const { stdout } = await run(NODE, [
    CORTADO,
    'profile',
    '--memory',
    '--library=embedded',
    '-cp',
    classesOf(program),
    'Tenant',
    'build',
    '200',
  ]);
  expect(Number(/peaked at ([\d.]+) KiB/.exec(stdout)[1])).toSatisfy((live) => live > 194 && live < 204);
  const kibibytes = Number(/-Xmx(\d+)k/.exec(stdout)[1]);
  const exitIn = async (size) => {
    const host = { stdout() {}, stderr() {} };
    const vm = await createVm({
      classPath: [classesOf(program)],
      library: 'embedded',
      options: [`-Xmx${size}k`, '-Xint'],
      host,
    });
    return vm.runMain('Tenant', ['build', '200']);
  };
  expect([await exitIn(kibibytes), await exitIn(Math.floor(0.93 * kibibytes))]).toEqual([0, 1]);
});
