/**
 * `-Xjit:print` and `cortado explain`. After a change to the JIT, `npm run update:listings` writes the listings anew.
 */
import { copyFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import loadWabt from 'wabt';
import { SUITE_JAR } from '../../bench/package-file.ts';
import { laboratory } from '../bench/laboratory.ts';

const { cortado, path } = laboratory('jit/fixtures/Listed.java');

const OPTIONS = '--library=embedded -Xjit:tier=opt,count=100,bcount=5000,background=off';

/** The addresses of classes and methods move with every change to the library. */
const withoutAddresses = (wat) => wat.replace(/(?<=i32\.const |offset=)\d{6,8}\b/g, 'ADDRESS');

test.each(['sum', 'chain', 'divide', 'loop'])('the Wasm of %s is as it was', async (name) => {
  const { status, stderr } = cortado(`${OPTIONS} -Xjit:only=Listed,print=Listed.${name} -jar app.jar ${name}`);
  expect(status).toBe(0);
  await expect(withoutAddresses(stderr)).toMatchFileSnapshot(`listings/${name}.wat`);
});

test.each(['sum', 'divide'])("the micro tier's Wasm of %s is as it was", async (name) => {
  const { status, stderr } = cortado(
    `${OPTIONS} -Xjit:tier=micro,only=Listed,print=Listed.${name} -jar app.jar ${name}`,
  );
  expect(status).toBe(0);
  await expect(withoutAddresses(stderr)).toMatchFileSnapshot(`listings/${name}-micro.wat`);
});

test.each(['micro', 'opt'])(
  'every listing of a large run with tier=%s is WAT, with no mark left in it',
  async (tier) => {
    copyFileSync(SUITE_JAR, path('suite.jar'));
    const harness = '-cp suite.jar suite.Harness --iterations=1 String Richards HashMap NBody';
    const { status, stderr } = cortado(`--library=embedded -Xcomp -Xjit:tier=${tier},print=* ${harness}`);
    const listings = stderr.split(/^(?=;; )/m);
    expect([status, listings.length > 20]).toEqual([0, true]);
    expect(stderr).not.toMatch(/^ *nop$|undefined/m);
    const wabt = await loadWabt();
    for (const listing of listings) {
      const callees = [...new Set(listing.match(/(?<=call )\$\S+/g))].filter((it) => !listing.includes(`(func ${it} `));
      const declarations = callees.map((name) => `(func ${name})`).join('');
      const text = `(module ${declarations} ${listing.replace('(type 0)', '')})`;
      expect(() => wabt.parseWat('listing', text, { tail_call: true }).destroy(), listing).not.toThrow();
    }
  },
);

describe('explain', () => {
  const explain = (pattern, rest) => cortado(`explain ${pattern} ${OPTIONS} ${rest}`).stdout;

  test('marks folds, removed checks and inlining beside the Wasm', () => {
    const text = explain('Listed.chain', '-jar app.jar chain');
    expect(text).toMatch(/^Listed\.chain\(LListed;\)I: \d+ calls, \d+ bytes$/m);
    expect(text).toMatch(/^0: aload_0 {2}\* folded +\|/m);
    expect(text).toMatch(/^1: getfield #\d+ \/\/ Field next:LListed; +\| +\S/m);
    for (const mark of ['* null check removed', '* Listed.weight()I is inlined', '> in Listed.weight()I'])
      expect(text).toContain(mark);
    expect(explain('Listed.chain', '-Xjit:fold=off -jar app.jar chain')).not.toContain('* folded');
  });

  test('says why each other method was not compiled', () => {
    const text = explain('Listed', '-Xjit:exclude=Listed.divide,count=150 -jar app.jar chain');
    expect(text).toContain('absent()V was not compiled: it is native.');
    expect(text).toContain('divide(II)I was not compiled: the `only` or `exclude` option leaves it out.');
    expect(text).toContain('sum([I)I was not compiled: the interpreter never ran it.');
    expect(text).toContain('it had 1 call of count=150, and its hottest loop 200 trips of bcount=5000.');
    expect(explain('Listed.loop', '-Xjit:osr=off -jar app.jar loop')).toContain('OSR is off');
  });

  test.each(['embedded', 'jdk'])('compiles a method without running it, on the %s library', (library) => {
    const { status, stdout } = cortado(`explain --library=${library} -cp classes Listed.sum`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Listed\.sum\(\[I\)I: [\s\S]*: iaload/)]);
  });

  test('runs the test of the suite that has the method', () => {
    expect(cortado('explain QueensWorkload.placeFrom').stdout).toMatch(/^suite\.QueensWorkload\.placeFrom\(I\)V/);
  });

  test.each([
    ['', 'missing required argument'],
    [' Listed..sum', 'not a method pattern'],
    [' Listed.summ --library=embedded -jar app.jar sum', 'Check its spelling'],
    [' Lost.sum --library=embedded -cp classes', 'no class for Lost.sum'],
    [' Listed.sum -Xint -cp classes', 'nothing to explain'],
  ])('refuses "explain%s"', (line, message) => {
    expect(cortado(`explain${line}`)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});
