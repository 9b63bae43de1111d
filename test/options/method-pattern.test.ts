import { expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { compileMethodPattern } from '../../src/options/method-pattern.ts';

const METHODS = {
  a: ['Foo', 'bar', '()V'],
  b: ['Foo', 'fib', '(I)I'],
  c: ['pkg/Foo', 'bar', '([Ljava/lang/String;)V'],
  d: ['pkg/Foo$Inner', '<init>', '()V'],
  e: ['pkg/sub/BigFoo', 'fib', '(J)J'],
};

test.each([
  ['*', 'abcde'],
  ['Foo', 'abc'],
  ['Foo.bar', 'ac'],
  ['Foo::bar', 'ac'],
  ['Foo*', 'abcd'],
  ['pkg.Foo', 'c'],
  ['pkg.Foo.*', 'c'],
  ['pkg/Foo.bar', 'c'],
  ['pkg.*', 'cde'],
  ['*.fib', 'be'],
  ['*::f*', 'be'],
  ['Foo$Inner.<init>', 'd'],
  ['*.fib(I)I', 'b'],
  ['fib(J)', 'e'],
  ['Foo::bar([Ljava/lang/String;)V', 'c'],
  ['Foo.bar([Ljava.lang.String;)', 'c'],
  ['Foo.fib | BigFoo', 'be'],
  ['Foo.ba', ''],
  ['foo', ''],
])('%s', (pattern, expected) => {
  const matches = compileMethodPattern(pattern);
  const matched = Object.keys(METHODS).filter((key) => matches(...METHODS[key]));
  expect(matched.join('')).toBe(expected);
});

test.each(['', 'Foo|', 'Foo.', '.bar', 'Foo..bar', 'Foo:bar', 'Foo::', 'Foo.bar(I', 'Foo bar'])(
  'refuses %j',
  (text) => {
    expect(() => compileMethodPattern(text)).toThrow(InputError);
  },
);
