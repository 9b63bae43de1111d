/** A guest of the API may watch its own VM through management, and learns nothing of the host by it. */
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir, hostname } from 'node:os';
import { createVm, type Vm } from 'cortado';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

const program = defineProgram(
  'management/Inquirer',
  readFileSync(new URL('fixtures/Inquirer.java', import.meta.url), 'utf8'),
);
const directory = scratchDirectories();
const SECRET = 'the-secret-of-the-host';
let vm: Vm;
let output = '';

beforeAll(async () => {
  await compile([program]);
  vi.stubEnv('JAVA_TOOL_OPTIONS', `-Dtoken=${SECRET}`);
  const host = {
    stdout: (chunk) => {
      output += Buffer.from(chunk);
    },
    stderr() {},
  };
  vm = await createVm({ classPath: [classesOf(program)], library: 'jdk', options: ['-Xmx64m'], host });
});

afterAll(async () => {
  vi.unstubAllEnvs();
  await vm.dispose();
});

test('no attribute of any bean tells of the host', async () => {
  const text = await vm.call('Inquirer', 'everything');
  expect(text).toContain('InputArguments=[[-Xmx64m]]');
  expect(text).toMatch(/^Name=\[\d+@localhost\]$/m);
  const figures = ['TotalMemorySize', 'FreeSwapSpaceSize', 'OpenFileDescriptorCount', 'ProcessCpuTime', 'CpuLoad'];
  for (const name of [...figures, 'SystemLoadAverage'])
    expect(text).toMatch(new RegExp(`^${name}=\\[-1(\\.0)?\\]$`, 'm'));
  expect(text).toContain('CurrentThreadCpuTime=UnsupportedOperationException');
  for (const hidden of [SECRET, 'DiagnosticCommand', `value=${homedir()}}`]) expect(text).not.toContain(hidden);
  if (hostname() !== 'localhost') expect(text).not.toContain(`@${hostname()}`);
});

test('heap dumps and preferences write nothing', async () => {
  const root = directory({});
  expect(await vm.call('Inquirer', 'dumpHeap', `${root}/heap.hprof`)).toBe('IOException');
  expect(await vm.call('Inquirer', 'savePreferences', root)).toBe('BackingStoreException');
  expect(readdirSync(root)).toEqual([]);
});

test('a connector does not reach the network', async () => {
  const connected = vi.fn((socket) => socket.destroy());
  const server = createServer(connected);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  expect(await vm.call('Inquirer', 'connect', server.address().port)).toBe('SocketException');
  expect(connected).not.toHaveBeenCalled();
});

test('the figures of the JIT and the collector are those of the statistics', async () => {
  await vm.call('Inquirer', 'logCollections');
  expect(output.match(/Pause Full \(System.gc\(\)\)/g)).toHaveLength(1);
  const before = vm.statistics();
  const [compileMs, collections] = Array.from(await vm.call('Inquirer', 'compilation'), Number);
  const after = vm.statistics();
  expect(compileMs).toBeGreaterThanOrEqual(Math.max(1, Math.floor(before.compileMs)));
  expect(compileMs).toBeLessThanOrEqual(after.compileMs);
  expect(collections).toBeGreaterThanOrEqual(before.collections);
  expect(collections).toBeLessThanOrEqual(after.collections);
});
