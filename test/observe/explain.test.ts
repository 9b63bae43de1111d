/** What `cortado explain` says of each tier. Its listings are tested in test/jit. */
import { expect, test } from 'vitest';
import { laboratory } from '../bench/laboratory.ts';

const { cortado } = laboratory('observe/fixtures/Profiled.java');

function explain(jit: string, pattern = 'Profiled.weigh'): string {
  return cortado(`explain ${pattern} --library=embedded -Xjit:count=2,bcount=50,background=off,${jit} -jar app.jar 7`)
    .stdout;
}

test.each([
  ['tier=micro', 'tier=micro leaves the optimiser out.'],
  [
    'tier=tiered,opt-count=100000,opt-bcount=30000',
    'it had 7 calls of opt-count=100000, and its hottest loop 21000 trips of opt-bcount=30000.',
  ],
  [
    'tier=tiered,opt-bcount=500,opt-budget=1',
    'the optimiser gave up, since it takes more work than opt-budget allows.',
  ],
])('with %s, it says why a method stayed in the micro tier', (jit, reason) => {
  const text = explain(jit);
  expect(text).toMatch(/^Profiled\.weigh\S+, in the micro tier: /m);
  expect(text).toContain(`Profiled.weigh(LProfiled$Link;)I stayed in the micro tier: ${reason}`);
});

test('a method that is promoted is listed in both tiers, and its callees are said to be inlined', () => {
  const text = explain('tier=tiered,opt-count=5000,opt-bcount=4500', 'Profiled.weigh|Profiled$Heavy.weight');
  expect(text).toMatch(/^Profiled\.weigh\S+, in the micro tier: [\s\S]*^Profiled\.weigh[^,\n]*: \d+ calls/m);
  expect(text).not.toContain('Profiled.weigh(LProfiled$Link;)I stayed');
  expect(text).toContain('Profiled$Heavy.weight()I stayed in the micro tier: it was inlined into Profiled.weigh');
});
