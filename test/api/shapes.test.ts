/** Interfaces, collections, fields, and what handles do as JavaScript's objects. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createVm, InputError, type Vm } from 'cortado';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { failure, LIBRARIES } from './guest.ts';

const PROGRAM = defineProgram('api/Shapes', readFileSync(new URL('fixtures/Shapes.java', import.meta.url), 'utf8'));

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

async function expectMistake(promise, message) {
  const error = await failure(promise);
  expect([error.constructor, error.message]).toEqual([InputError, expect.stringContaining(message)]);
}

describe.each(LIBRARIES)('on the %s library', (library) => {
  let vm: Vm;
  const call = (...args) => vm.call('Shapes', ...args);
  beforeAll(async () => {
    await compile([PROGRAM]);
    const options = library === 'embedded' ? ['-Xgc:stress'] : [];
    vm = await createVm({
      classPath: [classesOf(PROGRAM)],
      library,
      options,
      jit: { only: 'Shapes.total', bcount: 100 },
    });
  });
  afterAll(() => vm.dispose());

  test('a function is a functional interface, also for compiled code, and may be async', async () => {
    expect(await call('total', (n) => 2 * n, 1000)).toBe(999_000);
    expect(vm.statistics().compilations).toBeGreaterThan(0);
    expect(await call('total', (n) => vm.call('java.lang.Math', 'abs', -n), 4)).toBe(6);
    expect(await call('name', () => 'a')).toBe('aa');
    const list = await call('list', ['pear', 'fig', 'apple']);
    await list.call('sort', (a, b) => a.length - b.length);
    expect(await all(list)).toEqual(['fig', 'pear', 'apple']);
  });

  test("a function's parameters choose the overload, and it stays one object", async () => {
    expect([await call('run', () => {}), await call('run', (_) => {})]).toEqual(['Callable null', 'Consumer']);
    const task = () => {};
    expect([await call('same', task, task), await call('same', task, () => {})]).toEqual([true, false]);
  });

  test('an object is any interface, and overrides only what it has', async () => {
    class Echo {
      mark = '!';
      heard(word, times) {
        return word.repeat(times) + this.mark;
      }
      toString() {
        return 'an echo';
      }
    }
    expect(await call('tell', new Echo())).toBe('hihi! unnamed');
    expect(await call('tell', { heard: () => 'what?', name: async () => 'deaf' })).toBe('what? deaf');
    expect(String(await vm.implement('Shapes.Listener', new Echo()))).toBe('an echo');
    expect(await (await vm.implement('Shapes$Listener', { ended() {} })).call('toString')).toMatch(
      /^Shapes\$Listener.*@/,
    );
    expect((await failure(call('end', new Echo()))).message).toBe(
      "java.lang.AbstractMethodError: The JavaScript object has no method for 'void Shapes$Listener.ended()'",
    );
  });

  test("a callback's faults are Java's exceptions", async () => {
    const fails = () => {
      throw new RangeError('no');
    };
    expect((await failure(call('total', fails, 1))).message).toBe('java.lang.RuntimeException: RangeError: no');
    expect((await failure(call('total', () => 0.5, 1))).message).toContain('applyAsInt must give int. It gave 0.5.');
  });

  test('Java lets go of a function with its last reference', async () => {
    setFlagsFromString('--expose-gc');
    const give = async (use) => {
      const task = () => {};
      await use(task);
      return new WeakRef(task);
    };
    const kept = await give((task) => vm.setField('Shapes', 'task', task));
    const dropped = await give((task) => call('same', task, null));
    await vm.call('java.lang.System', 'gc');
    await new Promise((resolve) => setTimeout(resolve));
    runInNewContext('gc')();
    expect([typeof kept.deref(), typeof dropped.deref()]).toEqual(['function', 'undefined']);
    await (await vm.getField('Shapes', 'task')).call('run');
  });

  test('JSON goes in as lists and maps, and comes out by iteration', async () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.constant(null), fc.constant(0.5)),
        fc.array(tie('data'), { maxLength: 3 }),
        fc.dictionary(fc.string(), tie('data'), { maxKeys: 3, noNullPrototype: true }),
      ),
    }));
    const back = async (value) => {
      if (!value?.className) return value;
      const items = await all(value);
      if (value.className === 'java.util.ArrayList') return Promise.all(items.map(back));
      return Object.fromEntries(await Promise.all(items.map(async ([key, item]) => [key, await back(item)])));
    };
    const property = fc.asyncProperty(data, async (value) => {
      expect(await back(await call('list', [value]))).toEqual([value]);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('the declared types choose the collection and its elements', async () => {
    expect(await call('kinds', [1, 2.5], { k: [1], gone: undefined }, { user: 'sa' })).toBe('[1.0, 2.5] true sa');
    expect(await call('sorted', { b: 1, a: new Set([2]) }, new Set([3]))).toBe('{a=[2], b=1} [3]');
    expect(await all(await call('map', new Map([[1n, [2]]])).then((map) => map.call('keySet')))).toEqual([1n]);
    expect([await call('pick', [1]), await call('pick', {}), await call('pick(java.util.List)', [1])]).toEqual([
      'Object',
      'Map',
      'List',
    ]);
  });

  test('fields are read and written', async () => {
    await vm.setField('Shapes', 'count', (await vm.getField('Shapes', 'count')) + 1);
    await vm.setField('Shapes', 'longs', [1]);
    expect([await vm.getField('Shapes', 'count'), await all(await vm.getField('Shapes', 'longs'))]).toEqual([8, [1n]]);
    expect(await vm.getField('Shapes.Loud', 'MOST')).toBe(2n ** 40n);
    expect(await (await vm.getField('Shapes.Colour', 'GREEN')).call('ordinal')).toBe(1);
    const shapes = await vm.construct('Shapes');
    const values = { flag: true, letter: '€', weights: Float64Array.of(0.5) };
    for (const [name, value] of Object.entries({ ...values, next: shapes })) await shapes.setField(name, value);
    const next = await shapes.getField('next');
    for (const [name, value] of Object.entries(values)) expect(await next.getField(name)).toEqual(value);
    expect(await (await vm.findClass('Shapes.Colour')).call('getName')).toBe('Shapes$Colour');
  });

  test('mistakes name their cause', async () => {
    const shapes = await vm.construct('Shapes');
    const cycle = {};
    cycle.self = cycle;
    await expectMistake(
      call('tell', () => ''),
      'Shapes$Listener is not a functional interface: it needs heard, ended.',
    );
    await expectMistake(
      call('tell', { herd() {} }),
      'The object has no method of Shapes$Listener, such as heard, ended.',
    );
    await expectMistake(
      call('list', [() => {}]),
      'java.lang.Object is not an interface, so name one with vm.implement.',
    );
    await expectMistake(call('kinds', [], { k: ['x'] }, {}), 'It holds a string, where java.lang.Long is wanted.');
    await expectMistake(call('map', cycle), 'or hold itself');
    await expectMistake(call('list', Promise.resolve([])), 'Await it first.');
    await expectMistake(vm.implement('Shapes', {}), 'Cannot implement Shapes: Shapes is not an interface.');
    await expectMistake(vm.getField('Shapes', 'cuont'), 'no public static field called cuont. Did you mean count?');
    await expectMistake(shapes.getField('count'), 'It is static.');
    await expectMistake(shapes.getField('hidden'), 'It is not public.');
    await expectMistake(shapes.setField('fixed', 2), 'Shapes.fixed is final.');
    await expectMistake(shapes.setField('flag', 1), 'Shapes.flag has the type boolean, and cannot take 1.');
    await expectMistake(all(shapes), 'A Shapes is no Iterable, Map, Iterator, Enumeration or stream.');
  });

  test('iterators and enumerations iterate, and a loop may end early', async () => {
    const vector = await vm.construct('java.util.Vector', ['a', 'b']);
    expect(await all(await vector.call('elements'))).toEqual(['a', 'b']);
    const iterator = await vector.call('iterator');
    for await (const _ of iterator) break;
    expect(await all(iterator)).toEqual(['b']);
    if (library === 'jdk')
      expect(await all(await vm.call('java.util.stream.IntStream', 'range', 0, 2))).toEqual([0, 1]);
  });

  test('a handle prints at once, in a callback too, or gives its class if it cannot', async () => {
    const shapes = await vm.construct('Shapes');
    expect([`${shapes}`, inspect([shapes])]).toEqual(['shapes a', '[ shapes a ]']);
    const seen = [];
    await (await call('list', [shapes])).call('forEach', (item) => seen.push(String(item)));
    await call('total', () => seen.push(String(shapes)), 1);
    expect(seen).toEqual(['shapes a', '[object Shapes]']);
    for (const name of ['Shapes$Loud', 'Shapes$Sleepy'])
      expect(String(await vm.construct(name))).toBe(`[object ${name}]`);
    shapes.dispose();
    expect(String(shapes)).toBe('[object Shapes]');
  });

  test('using disposes of a handle, and await using closes its object first', async () => {
    const [one, other] = [await vm.construct('Shapes'), await vm.construct('Shapes')];
    {
      using _plain = one;
      await using _closed = other;
      await using _unclosable = await call('list', []);
    }
    expect(await vm.getField('Shapes', 'closed')).toBe(1);
    for (const handle of [one, other]) await expectMistake(handle.call('close'), 'has been disposed');
  });

  test('the thread dump shows a thread that waits for a callback', async () => {
    expect(await call('name', () => vm.threadDump())).toMatch(
      /^"main" #1 .*\n.*RUNNABLE\n\tat Shapes.name\(Shapes.java:\d+\)/m,
    );
  });

  test('a key in natives that matches nothing is an error when its class loads', async () => {
    const make = (key) => createVm({ classPath: [classesOf(PROGRAM)], library, natives: { [key]() {} } });
    await using other = await make('Shapes.total');
    expect(await other.call('java.lang.Math', 'abs', -1)).toBe(1);
    await expectMistake(
      other.getField('Shapes', 'count'),
      "'Shapes.total' in natives matches no native method. That method is not declared native.",
    );
    await expectMistake(make('java.lang.Object.hashcode'), 'java.lang.Object has hashCode().');
    await expectMistake(make('total'), "must be written like 'demo.Main.method'");
  });
});
