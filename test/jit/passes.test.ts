/** What the optimiser's passes do, as `cortado explain --passes` shows it. */
import { expect, test } from 'vitest';
import { PASSES } from '../../jit/optimiser/passes/passes.ts';
import { laboratory } from '../bench/laboratory.ts';

const { cortado } = laboratory('jit/fixtures/Passed.java');

function explain(method, more = '') {
  const options = '--library=embedded -Xjit:count=100,opt-count=1000,background=off';
  const { status, stdout } = cortado(`explain Passed.${method} ${more}${options} -jar app.jar`);
  expect(status).toBe(0);
  return stdout;
}

test('an iterator and a box that do not escape are not allocated', () => {
  const text = explain('iterated', '--passes ');
  const last = text.slice(text.lastIndexOf('dead-code'), text.lastIndexOf('unswitch'));
  for (const { name } of PASSES.filter(({ name }) => name !== 'unfold')) expect(text).toContain(name);
  expect(text).toMatch(/= new java\.lang\.Long/);
  expect(last).toMatch(/a\d+=java\.lang\.Long\{/);
  expect(last).not.toMatch(/= new /);
});

test('no load is moved past a volatile one', () => {
  expect(explain('sumPlain')).toContain('getfield_int moved out of the loop');
  expect(explain('sumPastVolatile')).not.toContain('getfield_int moved out of the loop');
});

test('a failed check jumps to a handler that ignores its exception', () => {
  expect(explain('caught')).toContain('a failure jumps to its handler');
});
