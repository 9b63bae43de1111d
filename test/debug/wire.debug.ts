/** Connections and packets: good, bad and broken off. All of it is on loopback, to VMs that the tests start. */
import { once } from 'node:events';
import { createServer } from 'node:net';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Output } from '../../src/debug/wire/data.ts';
import { ErrorCode } from '../../src/debug/wire/errors.ts';
import { classesOf } from '../support/compile.ts';
import { Client, startVm } from './client.ts';
import { compileAll, PATIENT } from './programs.ts';

const [VERSION, ALL_THREADS, DISPOSE, SUSPEND, RESUME, EXIT, HOLD_EVENTS, RELEASE_EVENTS] = [1, 4, 6, 8, 9, 10, 15, 16];
const INTERRUPT = 11;
const EXCEPTION = 4;
const VM_START = 90;
const METHOD_ENTRY = 40;

const agent = (settings) => `-agentlib:jdwp=transport=dt_socket,${settings}`;
const patient = (options, ...args) =>
  startVm(['--library=embedded', ...options, '-cp', classesOf(PATIENT), 'Patient', ...args]);
const idAt = (data, at) => Number(data.readBigInt64BE(at));

async function running(...options) {
  const vm = patient([agent('server=y,suspend=n,address=0'), ...options]);
  await vm.printed(/running/);
  const port = await vm.port();
  return { vm, port, client: await Client.open(port).greet() };
}

async function listening() {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return server;
}

beforeAll(compileAll);

test('a malformed packet gets an error, and the next command an answer', async () => {
  const { client, port } = await running();
  const errorOf = async (...command) => ErrorCode[(await client.send(...command)).error];
  expect(await errorOf(99, 1)).toBe('NOT_IMPLEMENTED');
  expect(await errorOf(1, 99)).toBe('NOT_IMPLEMENTED');
  expect(await errorOf(1, 2, new Output().int(1000).byte(76))).toBe('ILLEGAL_ARGUMENT');
  expect(await errorOf(1, 21, new Output().int(2 ** 31 - 1))).toBe('ILLEGAL_ARGUMENT');
  expect(await errorOf(2, 1, new Output().long(12345))).toBe('INVALID_CLASS');
  expect(await errorOf(9, 1, new Output().long(-1))).toBe('INVALID_OBJECT');
  expect(await errorOf(15, 1, new Output().byte(77).byte(0).int(0))).toBe('INVALID_EVENT_TYPE');
  // The events of monitors are a capability that is reported as missing.
  expect((await client.send(1, 17)).data[16]).toBe(0);
  expect(await errorOf(15, 1, new Output().byte(43).byte(0).int(0))).toBe('NOT_IMPLEMENTED');
  const main = idAt((await client.send(1, ALL_THREADS)).data, 4);
  expect(await errorOf(11, 7, new Output().long(main))).toBe('THREAD_NOT_SUSPENDED');
  expect(await errorOf(10, 1, new Output().long(main))).toBe('INVALID_STRING');
  expect(await errorOf(1, VERSION)).toBe('NONE');
  // After a length that cannot be, there is no next packet to find.
  expect(await errorOf(1, VERSION, new Output(), 3)).toBe('INVALID_LENGTH');
  await client.closed;
  expect((await (await Client.open(port).greet()).send(1, VERSION)).error).toBe(0);
});

test('no command with real ids in the wrong places does harm', async () => {
  const { vm, client } = await running('-Xgc:stress');
  const ask = async (set, command, data) => (await client.send(set, command, data)).data;
  await ask(1, SUSPEND);
  const main = idAt(await ask(1, ALL_THREADS), 4);
  const type = idAt(await ask(1, 2, new Output().string('LPatient;')), 5);
  const field = idAt(await ask(2, 4, new Output().long(type)), 4);
  const method = idAt(await ask(2, 5, new Output().long(type)), 4);
  const frame = idAt(await ask(11, 6, new Output().long(main).int(0).int(-1)), 4);
  const self = idAt(await ask(2, 16, new Output().long(type).int(0)), 5);
  const array = idAt(
    await ask(
      2,
      6,
      new Output()
        .long(type)
        .int(1)
        .long(field + 1),
    ),
    5,
  );
  const arrayType = idAt(await ask(9, 1, new Output().long(array)), 1);
  const ids = [0, main, type, arrayType, field + 2, method, method + 1, frame, frame + 1, self, array];
  const id = fc.constantFrom(...ids).map((value) => new Output().long(value).data);
  const word = fc.oneof(
    id,
    fc.constantFrom(-1, 0, 1, 1, 2, 7).map((value) => new Output().int(value).data),
    fc.constantFrom(...Buffer.from('IJLZ[V\0\x01\x02\x07')).map((value) => Uint8Array.of(value)),
  );
  const command = fc
    .tuple(
      fc.integer({ min: 1, max: 18 }),
      fc.nat(22),
      fc.array(id, { maxLength: 2 }),
      fc.array(word, { maxLength: 6 }),
    )
    // These would end the session or the program, as they should.
    .filter(([set, number]) => !(set === 1 ? [DISPOSE, RESUME, EXIT] : set === 11 ? [INTERRUPT] : []).includes(number));
  let answered = 0;
  const isAnswered = fc.asyncProperty(command, async ([set, number, ...words]) => {
    const { error } = await client.send(set, number, new Output().raw(Buffer.concat(words.flat())));
    expect(ErrorCode[error]).toMatch(/^(?!INTERNAL)[A-Z]/);
    if (error === 0) answered++;
  });
  await fc.assert(isAnswered, { seed: 1, numRuns: 6000, endOnFailure: true });
  expect(answered).toBeGreaterThan(200);
  await ask(3, 2, new Output().long(type).int(1).long(field).boolean(true));
  await ask(1, DISPOSE);
  expect(await vm.outcome).toMatchObject({ exit: 0, stderr: '', stdout: expect.stringContaining('done') });
});

test('a debugger that vanishes leaves the program running, and strangers are turned away', async () => {
  const vm = patient([agent('server=y,address=localhost:0')]);
  const port = await vm.port();
  const [silent, browser] = [Client.open(port), Client.open(port)];
  browser.socket.write('GET / HTTP/1.1\r\n\r\n');
  await browser.closed;
  const first = await Client.open(port).greet();
  expect([...(await first.packet()).data.subarray(0, 6)]).toEqual([2, 0, 0, 0, 1, VM_START]);
  await expect(Client.open(port).greet()).rejects.toThrow('has ended');
  await first.send(15, 1, new Output().byte(METHOD_ENTRY).byte(2).int(0));
  first.socket.resetAndDestroy();
  await vm.printed(/Listening.*\n(.*\n)*Listening.*\n(.*\n)*running/);
  await (await silent.greet()).send(1, EXIT, new Output().int(7));
  expect(await vm.outcome).toMatchObject({ exit: 7, stderr: '' });
});

test('events that are held wait, and the program with them', async () => {
  const { client } = await running();
  await client.send(1, HOLD_EVENTS);
  await client.send(15, 1, new Output().byte(METHOD_ENTRY).byte(0).int(0));
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(client.received).toHaveLength(0);
  await client.send(1, RELEASE_EVENTS);
  for (let count = 0; count < 5; count++) expect((await client.packet()).data[5]).toBe(METHOD_ENTRY);
});

test('without server=y the VM calls the debugger', async () => {
  const server = await listening();
  const vm = patient([agent(`address=127.0.0.1:${server.address().port}`)], 'once');
  const client = await new Client((await once(server, 'connection'))[0]).greet();
  expect((await client.packet()).data[5]).toBe(VM_START);
  await client.send(1, RESUME);
  expect(await vm.outcome).toEqual({ exit: 0, stdout: 'running\ndone\n', stderr: '' });
});

test("KVM's options wait for a debugger, unless they say not to", async () => {
  const waiting = patient(['-port', '0', '-debugger'], 'once');
  const client = await Client.open(await waiting.port()).greet();
  expect((await client.packet()).data[5]).toBe(VM_START);
  await client.send(1, RESUME);
  expect((await waiting.outcome).exit).toBe(0);
  const { stdout } = await patient(['-debugger', '-nosuspend', '-port', '0'], 'once').outcome;
  expect(stdout).toMatch(/^Listening for transport dt_socket at address: [1-9]\d*\nrunning\ndone\n$/);
});

test.each(['onuncaught=y', 'onthrow=java.lang.NumberFormatException'])('%s opens the socket late', async (setting) => {
  const options = [agent(`server=y,${setting},launch=echo launched`)];
  expect(await patient(options, 'once').outcome).toEqual({ exit: 0, stdout: 'running\ndone\n', stderr: '' });
  const vm = patient(options, 'once', 'no number');
  const [, port] = await vm.printed(/^running\nListening.*\nlaunched dt_socket (\d+)\n/);
  const client = await Client.open(Number(port)).greet();
  const { data } = await client.packet();
  expect([...data.subarray(0, 6)]).toEqual([2, 0, 0, 0, 1, EXCEPTION]);
  expect((await client.send(11, 7, new Output().long(idAt(data, 10)))).data.readInt32BE()).toBeGreaterThan(1);
  await client.send(1, RESUME);
  expect(await vm.outcome).toMatchObject({ exit: 1, stderr: expect.stringContaining('NumberFormatException') });
});

test('a bare port is on one loopback address, and allow keeps others out', async () => {
  const { port } = await running();
  // Nothing else can hold the port there, unless the VM listens on every address.
  const beside = createServer().listen(port, '127.0.0.2');
  await once(beside, 'listening');
  beside.close();
  const strict = patient([agent('server=y,address=0,allow=127.0.0.2+127.0.1.0/24')]);
  await expect(Client.open(await strict.port()).greet()).rejects.toThrow('has ended');
});

test('what goes wrong on the way to a debugger is an error that says why', async () => {
  const server = await listening();
  const { port } = server.address();
  const failureOf = async (...options) => {
    const { exit, stderr } = await patient(options).outcome;
    expect(exit).toBe(1);
    return stderr;
  };
  expect(await failureOf(agent(`server=y,address=${port}`))).toMatch(/^Error: Cannot listen .*EADDRINUSE.*\n$/);
  expect(await failureOf(agent('server=y,address=0,timeout=20,allow=127.0.0.0/8'))).toMatch(
    /No debugger attached in 20 ms/,
  );
  expect(await failureOf(agent('server=y,address=0'), '--trace=methods')).toMatch(/cannot attach to a run that traces/);
  expect(await failureOf(agent('server=y,launch=/no/such/command'))).toMatch(/Cannot launch .*ENOENT/);
  server.on('connection', (socket) => socket.end('hello'));
  expect(await failureOf(agent(`address=${port}`))).toMatch(/is no debugger/);
});
