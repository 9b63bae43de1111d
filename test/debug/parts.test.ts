import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceNamesOf } from '../../src/debug/debug-tables.ts';
import { Input, Output } from '../../src/debug/wire/data.ts';
import { parseVmOptions } from '../../src/options/parse-launch.ts';

const debugOf = (...words) => parseVmOptions(words, {}).debug;

test.each([
  ['server=y,address=5005', { host: 'localhost', port: 5005, isServer: true, suspends: true }],
  ['transport=dt_socket,server=y,suspend=n,address=*:5005', { host: '*', suspends: false }],
  ['address=[::1]:8000,timeout=50,quiet=y', { host: '::1', port: 8000, isServer: false, timeoutMs: 50, isQuiet: true }],
  ['server=y,allow=10.0.0.0/8+::1', { port: 0, allowed: ['10.0.0.0/8', '::1'] }],
])('the agent takes %s', (list, expected) => {
  expect(debugOf(`-agentlib:jdwp=${list}`)).toMatchObject(expected);
  expect(debugOf('-Xdebug', `-Xrunjdwp:${list}`)).toMatchObject(expected);
});

test("KVM's options come in any order", () => {
  expect(debugOf('-debugger')).toMatchObject({ isServer: true, host: 'localhost', port: 2800, suspends: true });
  expect(debugOf('-nosuspend', '-debugger', '-port', '9')).toMatchObject({ port: 9, suspends: false });
});

test.each([
  ['-agentlib:jdwp=transport=dt_shmem,server=y', 'dt_socket'],
  ['-agentlib:jdwp=sever=y', 'Did you mean server?'],
  ['-agentlib:jdwp=server=yes', "'yes' is not known"],
  ['-agentlib:jdwp=suspend=n', "give the debugger's address"],
  ['-agentlib:jdwp=server=y,address=localhost', 'an address is a port'],
  ['-agentlib:jdwp=server=y,address=70000', 'from 0 to 65535'],
  ['-agentlib:jdwp=server=y,allow=everyone', 'allow takes IP addresses'],
  ['-agentlib:jdwp=server=y,onjcmd=y', 'Cortado has no jcmd'],
  ['-agentlib:jdwp=server=y -Xrunjdwp:server=y', 'Give the option once'],
  ['-agentlib:jdwp=server=y -debugger', 'Leave out one of them'],
  ['-nosuspend', 'a setting of -debugger'],
])('%s is refused', (line, message) => {
  expect(() => debugOf(...line.split(' '))).toThrow(message);
});

test('a source map adds the names of its files', () => {
  const map = 'SMAP\nMain.kt\nKotlin\n*S Kotlin\n*F\n+ 1 Main.kt\n2 odd/MainKt\n2 Strings.kt\n*L\n1#1,9:1\n*E\n';
  const attributes = [{ name: 'SourceDebugExtension', bytes: Buffer.from(map) }];
  expect(sourceNamesOf({ sourceFile: 'Main.java', attributes })).toEqual(['Main.java', 'Main.kt', 'Strings.kt']);
});

test('what is written to a packet is read back, and no less than all of it', () => {
  const ranges = { B: [-128, 127], C: [0, 65535], S: [-32768, 32767], Z: [0, 1], I: [-(2 ** 31), 2 ** 31 - 1] };
  const value = fc.oneof(
    ...Object.entries(ranges).map(([type, [min, max]]) => fc.tuple(fc.constant(type), fc.integer({ min, max }))),
    fc.tuple(fc.constant('J'), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    fc.tuple(fc.constant('F'), fc.float()),
    fc.tuple(fc.constant('D'), fc.double()),
  );
  const roundTrips = fc.property(fc.array(value), fc.string({ unit: 'grapheme' }), (values, text) => {
    const out = new Output().string(text);
    const { data } = out.list(values, ([type, each]) => out.primitive(type, each));
    const read = (input) => [input.string(), input.list((at) => [values[at][0], input.primitive(values[at][0])])];
    expect(read(new Input(data))).toEqual([text, values]);
    expect(() => read(new Input(data.subarray(0, -1)))).toThrow();
  });
  fc.assert(roundTrips, { seed: 1 });
});
