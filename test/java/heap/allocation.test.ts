import { beforeAll, expect, it } from 'vitest';
import { compile } from '../../support/compile.ts';
import { loadProgram } from '../../support/programs.ts';
import { runCortado, runHotSpot } from '../../support/vms.ts';

const churn = await loadProgram('heap/Churn');

beforeAll(() => compile([churn]));

async function collections(collector, trees) {
  const args = [String(trees)];
  const actual = await runCortado(churn, { options: [`-Xgc:${collector}`], args });
  expect(actual).toMatchObject(await runHotSpot(churn, { args }));
  return actual.stats.collections;
}

it.each(['generational', 'compact'])(
  'ten times the allocation takes about ten times the %s collections, in the same heap',
  async (collector) => {
    const [few, many] = await Promise.all([1000, 10_000].map((trees) => collections(collector, trees)));
    expect(many / few).toBeGreaterThan(7);
    expect(many / few).toBeLessThan(13);
  },
);

it('logs each collection under -verbose:gc, and each class under -verbose:class', async () => {
  const linesWith = async (option) => {
    const { stdout, stderr, stats } = await runCortado(churn, { options: [option] });
    return { lines: `${stdout}${stderr}`.trim().split('\n'), stats };
  };
  const [gc, classes] = await Promise.all(['-verbose:gc', '-verbose:class'].map(linesWith));
  expect(gc.lines.filter((line) => /gc/i.test(line))).toHaveLength(gc.stats.collections);
  expect(gc.stats.collections).toBeGreaterThan(0);
  expect(classes.lines.filter((line) => line.includes('Churn$Tree'))).toHaveLength(1);
});
