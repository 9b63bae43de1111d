import { InputError, JavaException } from 'cortado';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, guestVms, LIBRARIES } from './guest.ts';

const SEEDED = { seed: 8, numRuns: 40 };

describe.each(LIBRARIES)('calls on the %s library', (library) => {
  const start = guestVms(library);

  test('values come back as they went in, while objects move', async () => {
    const vm = await start({ options: library === 'embedded' ? ['-Xmx1m', '-Xgc:stress'] : [] });
    const text = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
    const typed = [fc.int8Array, fc.int16Array, fc.uint16Array, fc.int32Array, fc.bigInt64Array, fc.float64Array];
    const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
    const cases = {
      z: fc.boolean(),
      b: fc.integer({ min: -128, max: 127 }),
      c: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)),
      s: fc.integer({ min: -32768, max: 32767 }),
      i: fc.integer(),
      j: long,
      f: fc.float(),
      d: fc.double(),
      boxed: fc.option(fc.integer({ min: -32768, max: 32767 })),
      flags: fc.array(fc.boolean()),
      table: fc.array(fc.option(fc.array(fc.option(text), { maxLength: 3 })), { maxLength: 3 }),
      same: fc.oneof(text, fc.integer(), long, fc.boolean(), fc.float32Array(), ...typed.map((make) => make())),
    };
    for (const [method, values] of Object.entries(cases)) {
      const echoes = async (value) => void expect(await vm.call('Guest', method, value)).toEqual(value);
      await fc.assert(fc.asyncProperty(values, echoes), SEEDED);
    }
    expect(await vm.call('Guest', 'mixed', 1n, 'b', 2.5, 4, [5, 6], 'f')).toBe('1 b 2.5 4 [5, 6] f');
  });

  test('arrays may nest deeply, and hold themselves', async () => {
    const first = await (await start()).call('Guest', 'ring', 50_000);
    expect(await first[1].call('total')).toBe(50_000n);
    let length = 1;
    for (let [next] = first; next !== first; [next] = next) length++;
    expect(length).toBe(50_000);
  });

  test('an overload is chosen by the values', async () => {
    const vm = await start();
    const cases = [
      [[1], 'int'],
      [[2 ** 31], 'long'],
      [[1n], 'long'],
      [[1.5], 'double'],
      [[-0], 'double'],
      [[2 ** 60], 'double'],
      [['a'], 'String'],
      [[true], 'Object'],
      [[await vm.construct('Guest$Doubler')], 'Counter'],
      [[await vm.construct('java.lang.String', 'held')], 'String'],
      [[Buffer.from('ab')], 'byte[]'],
      [[[1, 2]], 'int[]'],
      [[[1, 2.5]], 'double[]'],
      [[['a', null]], 'String[]'],
      [[[1, 'a']], 'Object'],
      [[1, 2], 'int, int'],
      [[1, 2, 'c'], 'int, 2 more'],
      [[1, ['a', 'b', 'c']], 'int, 3 more'],
    ];
    for (const [args, wanted] of cases) expect(await vm.call('Guest', 'pick', ...args)).toBe(wanted);
    expect(await vm.call('Guest', 'pick(float)', 1)).toBe('float');
    expect(await vm.call('Guest', 'pick(char)', 'a')).toBe('char');
    expect(await vm.call('Guest', 'pick(Guest$Named)', null)).toBe('Named');
    expect(await vm.call('Guest', 'pick( int,java.lang.Object... )', 1)).toBe('int, 0 more');
    const boxes = await Promise.all([1, 2 ** 40, 1.5, 1n].map((value) => vm.call('Guest', 'classOf', value)));
    expect(boxes).toEqual(['Integer', 'Long', 'Double', 'Long'].map((name) => `java.lang.${name}`));
  });

  test("the library's own methods can be called", async () => {
    const vm = await start();
    expect(await vm.call('java.lang.Math', 'max', 1, 2.5)).toBe(2.5);
    expect(await vm.call('java.lang.String', 'format', '%d-%s', 7, 'x')).toBe('7-x');
    const builder = await vm.construct('java.lang.StringBuilder');
    for (const part of ['a', 1, 2.5, true, 3n]) await builder.call('append', part);
    expect(await builder.call('toString')).toBe('a12.5true3');
    const list = await vm.call('java.util.List', 'of', 1, 'two');
    expect(await list.call('toArray')).toEqual([1, 'two']);
    const mirror = await vm.call('java.lang.Class', 'forName', 'java.util.HashMap');
    expect(await mirror.call('getName')).toBe('java.util.HashMap');
    const numbers = Int32Array.of(9, 3, 1, 2, 0);
    await vm.call('java.util.Arrays', 'sort', numbers.subarray(1, 4));
    expect([...numbers]).toEqual([9, 1, 2, 3, 0]);
  });

  test('constructors, overrides and default methods', async () => {
    const vm = await start();
    expect(await (await vm.construct('Guest$Counter', '12')).call('total')).toBe(12n);
    expect(await (await vm.construct('Guest$Counter(int)', 5)).call('total')).toBe(5n);
    const doubler = await vm.construct('Guest$Doubler');
    expect((await doubler.call('add', 4)).className).toBe('Guest$Doubler');
    expect(await doubler.call('total')).toBe(8n);
    expect(await doubler.call('greet')).toBe('hello, counter');
  });

  test('a mistaken call says what is wrong, and the VM goes on', async () => {
    const vm = await start();
    const cycle = [];
    cycle.push(cycle);
    const cases = [
      [['divid', 1, 2], 'Guest has no public static method called divid. Did you mean divide?'],
      [['secret'], 'no public static method called secret'],
      [['<clinit>'], 'no public static method'],
      [['divide', 1], 'Guest.divide cannot take (1). It has (int, int).'],
      [['i', 1.5], 'cannot take (1.5)'],
      [['b', 128], 'cannot take (128)'],
      [['j', 2n ** 63n], 'cannot take (9223372036854775808n)'],
      [['same', 2n ** 63n], 'cannot take'],
      [['i', null], 'cannot take (null)'],
      [['c', 'ab'], 'cannot take (a string)'],
      [['flags', Int8Array.of(1)], 'cannot take (byte[])'],
      [['i(long)', 1], 'Guest.i has no overload (long). It has (int).'],
      [['cross', 1, 2], "as (int, double) or (double, int). Name one, as in 'cross(int, double)'."],
      [['same', undefined], 'undefined has no form in Java'],
      [['same', new Date()], 'A value of the type Date has no form in Java'],
      [['same', Uint32Array.of(1)], 'Uint32Array has no form'],
      [['same', cycle], 'at most 255 dimensions'],
      [[42], 'must be given as strings'],
    ];
    for (const [args, message] of cases) {
      const error = await failure(vm.call('Guest', ...args));
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(message);
    }
    expect((await failure(vm.construct('java.lang.Math'))).message).toBe('java.lang.Math has no public constructor.');
    expect(await vm.call('Guest', 'divide', 6, 3)).toBe(2);
  });

  test('a Java exception is an error with its Java trace', async () => {
    const vm = await start({ options: ['-Xmx4m'] });
    const error = await failure(vm.call('Guest', 'wrap'));
    expect(error).toBeInstanceOf(JavaException);
    expect(error.message).toBe('java.lang.IllegalStateException: wrapped');
    expect(error.javaStack).toMatch(
      /^java.lang.IllegalStateException: wrapped\n\tat Guest.wrap\(Guest.java:\d+\)\nCaused by: .*\/ by zero\n\tat Guest.divide/,
    );
    expect(error.stack).toContain(error.javaStack);
    expect((await error.exception.call('getCause')).className).toBe('java.lang.ArithmeticException');
    const thrownBy = async (...args) => (await failure(vm.call(...args))).className;
    expect(await thrownBy('Nowhere', 'run')).toBe('java.lang.ClassNotFoundException');
    expect(await thrownBy('Guest$Broken', 'value')).toBe('java.lang.ExceptionInInitializerError');
    expect(await thrownBy('Guest$Broken', 'value')).toBe('java.lang.NoClassDefFoundError');
    expect(await thrownBy('Guest', 'recurse')).toBe('java.lang.StackOverflowError');
    expect(await thrownBy('Guest', 'fillHeap')).toBe('java.lang.OutOfMemoryError');
    expect((await failure(vm.call('Guest', 'rude'))).message).toBe('Guest$Rude: rude');
    expect((await failure(vm.construct('Guest$Named'))).className).toBe('java.lang.InstantiationException');
  });

  test('a handle follows its object, and lets it go when it is disposed', async () => {
    const [vm, other] = [await start({ options: ['-Xmx4m'] }), await start({ library: 'embedded' })];
    await vm.call('Guest', 'churn', 100);
    const counter = await vm.construct('Guest$Counter', 7);
    const weak = await vm.construct('java.lang.ref.WeakReference', counter);
    await vm.call('Guest', 'churn', 10_000);
    await vm.call('java.lang.System', 'gc');
    expect(vm.statistics().collections).toBeGreaterThan(1);
    expect((await failure(other.call('Guest', 'same', counter))).message).toMatch(/belongs to another VM/);
    const begun = counter.call('total');
    counter.dispose();
    counter.dispose();
    expect(await begun).toBe(7n);
    expect((await failure(counter.call('total'))).message).toBe('The handle of a Guest$Counter has been disposed.');
    await vm.call('java.lang.System', 'gc');
    expect(await weak.call('get')).toBeNull();
  });

  test('calls run on the main thread, and on others while it is blocked', async () => {
    const vm = await start();
    expect(await vm.call('Guest', 'thread')).toBe('main false 5 true');
    const waiting = Promise.all([vm.call('Guest', 'awaitOpen'), vm.call('Guest', 'awaitOpen')]);
    await new Promise((resolve) => setTimeout(resolve, 20));
    if (library === 'jdk') expect(await vm.call('Disk', 'hasContextLoader')).toBe(true);
    await vm.call('Guest', 'open');
    expect(await waiting).toEqual(['main false 5 true', expect.stringMatching(/^Call-\d+ false 5 true$/)]);
    const counts = await Promise.all(Array.from({ length: 10_000 }, () => vm.call('Guest', 'i', 1)));
    expect(counts.reduce((total, one) => total + one)).toBe(10_000);
  });
});
