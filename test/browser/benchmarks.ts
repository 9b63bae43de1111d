/** The comparison, the sweep, the chart and the settings. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { PROJECT } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { type Driver, PHONE } from './driver.ts';

const numberIn = (text: string): number => Number.parseFloat(text.replaceAll(',', ''));

export function benchmarkTests(it: Driver): void {
  const chart = () => it.page.$eval('#chart', (canvas) => [canvas.getAttribute('aria-label'), canvas.toDataURL()]);
  const swatches = () => it.page.$$eval('.swatch', (all) => all.map(({ style }) => style.background));

  test("the page opens with the VM's defaults, and can go back to them", async () => {
    await it.open();
    const names = ['count', 'bcount', 'opt-count', 'opt-bcount'];
    const shown = async () => (await Promise.all(names.map((name) => it.text(`#${name}-value`)))).map(numberIn);
    const defaults = names.map((name) => JIT_OPTIONS[name].default);
    expect(await shown()).toEqual(defaults);
    await it.page.focus('#opt-count');
    await it.page.keyboard.press('ArrowRight');
    expect((await shown())[2]).toBeGreaterThan(defaults[2]);
    await it.page.click('#defaults');
    expect(await shown()).toEqual(defaults);
    expect(await it.text('#no-methods')).toContain('Nothing has run yet');
    expect(await it.text('#throughput')).toContain('Both axes are logarithmic');
  });

  test("Compare runs the interpreter and each tier, with HotSpot's checksum, and the keyboard reaches it all", async () => {
    const harness = ['-cp', join(PROJECT, 'bench', 'suite.jar'), 'suite.Harness', '--iterations=1', 'Sieve'];
    const checksum = (await run(requireJdk().java, harness)).stdout.trim();
    await it.open();
    await it.chooseBenchmark('Sieve', 0.3);
    await it.page.focus('.skip');
    for (const key of ['Enter', 'Tab', 'Enter'] as const) await it.page.keyboard.press(key);
    const verdict = await it.outcome();
    const rows = await it.rows();
    expect(rows.map((row) => row.Mode)).toEqual(['Interpreter', 'Micro tier', 'Optimiser', 'Both tiers']);
    expect(verdict).toContain(`On Sieve the JIT is ${rows[3]['Speed-up']} as fast as the interpreter`);
    expect(verdict).toContain(`Checksum ${checksum},`);
    for (const row of rows) {
      const byHand = numberIn(row['Steady rate']) / numberIn(rows[0]['Steady rate']);
      expect(Math.abs(numberIn(row['Speed-up']) / byHand - 1)).toBeLessThan(0.07);
      expect(row['Reached after']).toMatch(/^([\d.]+ m?s|at once|still rising)$/);
      expect(row.Compilations === '0').toBe(row.Mode === 'Interpreter');
    }

    await it.page.focus('#methods [tabindex="0"]');
    await it.page.keyboard.press('End');
    expect(await it.focused()).toBe((await it.compilations()).at(-1));
    for (const key of ['Home', 'Enter', 'Tab'] as const) await it.page.keyboard.press(key);
    expect(await it.focused()).toBe('listing');
    await it.waitForText('#listing', 'i32.store');
    expect(await it.text('#listing caption')).toMatch(/SieveWorkload.*in the micro tier/);
    expect(await it.violations()).toEqual([]);
  });

  test('a sweep runs five settings, after the interpreter', async () => {
    await it.open();
    await it.chooseBenchmark('Loop', 0.1);
    await it.page.select('#swept', 'opt-bcount');
    await it.fill('#opt-bcount', '9');
    expect(await it.press('sweep')).toMatch(/^Loop did best in run [2-6] \(opt-bcount [\d,]+\)/);
    const settings = [10, 100, 1000, 10_000, 100_000].map((value) => expect.stringMatching(`opt-bcount=${value}$`));
    expect((await it.rows()).map((row) => row.Mode)).toEqual(['Interpreter', ...settings]);
    expect(new Set(await swatches()).size).toBe(6);
    await it.press('run');
    // The table keeps the run that the chart has no more room for.
    expect((await swatches()).map(Boolean)).toEqual([false, ...Array(6).fill(true)]);
  });

  test('the mode, the compilers and the thresholds decide what compiles, and an empty list says why', async () => {
    await it.open();
    await it.chooseBenchmark('FibRecursive', 0.1);
    const own = async () => {
      expect(await it.press('run')).toContain('Checksum');
      const all = (await it.compilations()).filter((text) => text.includes('FibRecursiveWorkload.fib'));
      return all.map((text) => text.split(' · ').slice(1, 3).join(' '));
    };
    await it.fill('#count', '4');
    await it.fill('#opt-count', '9');
    expect((await own()).slice(0, 2)).toEqual([
      expect.stringMatching(/^micro \d\d calls$/),
      expect.stringMatching(/^optimised/),
    ]);
    await it.page.select('#tier', 'micro');
    expect(await it.page.$eval('#opt-count', (slider) => slider.disabled)).toBe(true);
    expect((await own()).filter((text) => !text.startsWith('micro'))).toEqual([]);
    for (const slider of ['#count', '#bcount']) await it.fill(slider, '99');
    expect(await own()).toEqual([]);
    expect(await it.text('#no-methods')).toContain('Nothing got hot: a method needs 1,000,000,000 calls');
    await it.page.click('[value="-Xcomp"]');
    expect((await own())[0]).toContain('as everything is compiled');
    await it.page.click('[value="-Xint"]');
    expect(await own()).toEqual([]);
    expect(await it.text('#no-methods')).toContain('The interpreter compiles nothing');
  });

  test('a mistyped option leaves the chart as it was, and a double click is one run', async () => {
    await it.open();
    await it.chooseBenchmark('Loop');
    await it.press('run');
    const before = [await chart(), await swatches(), await it.rows()];
    // The page refuses the first two, and the worker the last.
    const mistakes = {
      '-Xjit:inlin=off': 'Did you mean inline?',
      '"-Xint': 'open quote',
      '--library=jdk': 'has no JDK',
    };
    for (const [option, message] of Object.entries(mistakes)) {
      await it.fill('#options', option);
      expect(await it.press('run')).toContain(message);
      expect([await chart(), await swatches(), await it.rows()]).toEqual(before);
    }
    await it.fill('#options', '');
    await it.fill('#seconds', '1');
    await it.page.click('#run', { count: 2 });
    await it.outcome();
    expect((await it.rows()).map((row) => row.Run)).toEqual(['1', '2']);
    expect((await chart())[0]).toContain('Runs: 1, 2.');
    expect((await swatches())[0]).toBe(before[1][0]);
  });

  test('Stop ends a whole comparison, and keeps the focus', async () => {
    await it.open();
    await it.chooseBenchmark('Loop', 600);
    await it.page.click('#compare');
    await it.waitForText('#latest-runs', 'running');
    await it.page.focus('#stop');
    await it.page.keyboard.press('Enter');
    expect(await it.outcome()).toBe('Loop was stopped.');
    expect(await it.rows()).toEqual([{ Run: '1', Mode: 'Interpreter', 'Steady rate': 'stopped' }]);
    expect(await it.focused()).toBe('stop');
  });

  test('at 390 px the result or the error comes into view, and nothing is too wide', async () => {
    await it.open(it.urls.bare, PHONE);
    await it.chooseBenchmark('Sieve', 0.1);
    expect(await it.press('run')).toContain('iterations a second');
    for (const part of ['#status', '#plot', '#latest-runs']) expect(await it.isInView(part), part).toBe(true);
    expect(await it.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.width);
    await it.page.click('#settings summary');
    await it.page.type('#options', '-Xwrong\n');
    expect(await it.outcome()).toContain('-Xwrong');
    expect(await it.isInView('#status')).toBe(true);
  });
}
