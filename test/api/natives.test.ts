import { describe, expect, test } from 'vitest';
import { failure, guestVms, LIBRARIES } from './guest.ts';

describe.each(LIBRARIES)('natives in JavaScript on the %s library', (library) => {
  const start = guestVms(library);

  test('by name or by overload, from both tiers', async () => {
    const vm = await start({
      jit: { bcount: 10_000 },
      natives: {
        'Guest.add': (a, b) => (a + b) | 0,
        'Guest.add(double,double)': (a, b) => a * b,
        'Guest.fill': (buffer) => buffer.fill(-2).length,
        async 'Guest$Counter.inJavaScript'(value) {
          return value + Number(await this.call('total'));
        },
      },
    });
    expect(await vm.call('Guest', 'add', 1.5, 4)).toBe(6);
    expect(await vm.call('Guest', 'sum', 50_000)).toBe(1_249_975_000);
    expect(vm.statistics().osrEntries).toBeGreaterThan(0);
    expect(await vm.call('Guest', 'filled')).toBe('3[-2, -2, -2]');
    expect(await (await vm.construct('Guest$Counter', 40)).call('inJavaScript', 2)).toBe(42);
    expect((await failure(vm.call('Guest', 'missing'))).className).toBe('java.lang.UnsatisfiedLinkError');
  });

  test('an async one blocks only its thread, in compiled code too', async () => {
    let answer = (_text) => {};
    const vm = await start({
      options: ['-Xmx4m'],
      jit: { count: 0, only: 'Guest.*' },
      natives: {
        'Guest.fetch': (key) => new Promise((resolve) => (answer = (text) => resolve(`${key} ${text}`))),
        'Guest.tell': (text) => answer(text),
        'Guest.add': async (a, b) => a + b,
      },
    });
    expect(await vm.call('Guest', 'fetchWhileOthersRun')).toBe('slow ran');
    expect(await vm.call('Guest', 'sum', 1000)).toBe(499_500);
    expect(vm.statistics().compiledMethods).toBeGreaterThan(0);
  });

  test('what one throws is a Java exception', async () => {
    let body = () => {};
    const vm = await start({ natives: { 'Guest.fetch': () => body(), 'Guest.add': () => 0.5 } });
    const caught = (given) => {
      body = given;
      return vm.call('Guest', 'caught');
    };
    expect(await caught(() => JSON.parse('{'))).toMatch(/^java.lang.RuntimeException: SyntaxError: /);
    expect(await caught(() => Promise.reject('refused'))).toBe('java.lang.RuntimeException: refused');
    expect(await caught(() => vm.call('Guest', 'divide', 1, 0))).toBe('java.lang.ArithmeticException: / by zero');
    const exception = await vm.construct('java.io.IOException', 'offline');
    expect(await caught(() => Promise.reject(exception))).toBe('java.io.IOException: offline');
    expect(await caught(() => {})).toMatch(/ClassCastException: .* Guest.fetch must give java.lang.Object. undefined/);
    expect((await failure(vm.call('Guest', 'add', 1, 2))).message).toMatch(/must give int. It gave 0.5./);
  });
});
