import { expect, test } from 'vitest';
import { assertionsEnabled } from '../../src/library/shared/assertions.ts';

const rules = (text) => text.split(' ').map((rule) => ({ enabled: rule[0] === '+', scope: rule.slice(1) }));

test.each([
  ['+', 'a.b.C', true],
  ['+ -', 'a.b.C', false],
  ['+a...', 'a.b.C', true],
  ['+a...', 'ab.C', false],
  ['-a.b... +a...', 'a.b.C', false],
  ['+a.b.C -a.b...', 'a.b.C', true],
  ['+...', 'C', true],
  ['+...', 'a.C', false],
  ['+system', 'C', false],
])('with %s, assertions in %s are on: %s', (text, className, enabled) => {
  expect(assertionsEnabled(rules(text), className, false)).toBe(enabled);
});

test('the library follows its own switch, and rules that name it', () => {
  const enabled = ['+', '+system', '+java...'].map((text) => assertionsEnabled(rules(text), 'java.util.List', true));
  expect(enabled).toEqual([false, true, true]);
});
