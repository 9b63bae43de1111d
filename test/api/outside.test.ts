/** A guest has no network and no processes unless the host grants them. Every socket and process here is the test's own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createVm } from 'cortado';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { failure } from './guest.ts';

const PROGRAM = defineProgram('api/Outsider', readFileSync(new URL('fixtures/Outsider.java', import.meta.url), 'utf8'));
const OPENED = ['sun.nio.ch', 'java.lang'].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
const ANY_PORT = { host: '127.0.0.1', port: 0 };
const directory = scratchDirectories();

beforeAll(() => compile([PROGRAM]));

async function start(host, options = []) {
  const vm = await createVm({ classPath: [classesOf(PROGRAM)], library: 'jdk', options, host });
  onTestFinished(() => vm.dispose());
  return vm;
}

async function serve(place, onConnection) {
  const server = createServer({ allowHalfOpen: true }, onConnection);
  await once(server.listen(place), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test('with the whole disk but no other grant, every way out is refused', async () => {
  const root = directory({});
  const connected = vi.fn((socket) => socket.destroy());
  const port = await serve(ANY_PORT, connected);
  await serve({ path: `${root}/socket` }, connected);
  const other = spawn('sleep', ['600']);
  onTestFinished(() => void other.kill());
  const vm = await start({ disk: 'all' }, OPENED);

  const noNetwork = expect.stringMatching(/^(Socket|UnknownHost)Exception: .*its host has not granted one$/);
  expect(await vm.call('Outsider', 'network', port)).toEqual(Array(11).fill(noNetwork));
  expect(await vm.call('Outsider', 'unixSocket', `${root}/socket`)).toMatch(/^UnsupportedOperationException/);
  const noProcesses = expect.stringMatching(/^(IO|UnsupportedOperation)Exception: .*its host has not granted that$/);
  expect(await vm.call('Outsider', 'processes', other.pid, `${root}/made`)).toEqual(Array(6).fill(noProcesses));
  expect(await vm.call('java.lang.System', 'inheritedChannel')).toBeNull();
  expect(await vm.call('Outsider', 'ownProcess')).toBe('[]');
  expect(await vm.call('Outsider', 'selectOnPipe')).toBe(1);

  expect(connected).not.toHaveBeenCalled();
  expect(readdirSync(root)).toEqual(['socket']);
  expect([other.exitCode, other.signalCode]).toEqual([null, null]);
});

test('a grant of loopback gives sockets, which block one thread and close with the VM, and no processes', async () => {
  const vm = await start({ network: 'loopback' });
  const port = await serve(ANY_PORT, async (socket) => {
    const [question] = await once(socket, 'data');
    socket.end(await vm.call('java.lang.Integer', 'toHexString', Number(question)));
  });
  expect(await vm.call('Outsider', 'ask', port, '255')).toBe('ff');
  expect((await failure(vm.call('Outsider', 'run', 'true'))).message).toMatch(/its host has not granted that/);

  const taken = { ...ANY_PORT, port: await vm.call('Outsider', 'listen') };
  expect((await failure(serve(taken))).code).toBe('EADDRINUSE');
  await vm.dispose();
  expect(await serve(taken)).toBe(taken.port);
});

test("a child has the guest's streams and environment", async () => {
  let output = '';
  const streams = { stdin: 'input', stdout: (text) => (output += text), environment: { WHO: 'guest' } };
  const vm = await start({ ...streams, disk: 'all', processes: true });
  expect(await vm.call('Outsider', 'run', 'sh', '-c', 'cat; echo " $WHO [$HOME]"; exit 3')).toBe(3);
  expect(output).toBe('input guest []\n');
  expect((await failure(vm.call('Outsider', 'listen'))).message).toMatch(/its host has not granted one/);
});

test.each([
  [{ processes: true }, /host\.processes needs host\.disk: 'all'/],
  [{ processes: 'all' }, /host\.processes of createVm must be true or false/],
  [{ network: true }, /host\.network of createVm must be 'loopback' or 'all'/],
])('the grant %o is a mistake', async (host, message) => {
  expect(await failure(start(host))).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});
