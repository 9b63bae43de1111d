import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFloating, parseFloating } from '../../src/library/embedded/float-text.ts';
import { DOUBLE, FLOAT, fusedMultiplyAdd } from '../../src/runtime/float-rounding.ts';

const RUNS = { seed: 1, numRuns: 2000 };

test.each([
  [1, '1.0', '1.0'],
  [-0, '-0.0', '-0.0'],
  [0.001, '0.001', '0.001'],
  [0.0001, '1.0E-4', '1.0E-4'],
  [9999999, '9999999.0', '9999999.0'],
  [1e7, '1.0E7', '1.0E7'],
  [1 / 3, '0.3333333333333333', '0.33333334'],
  [2 ** -149, '1.401298464324817E-45', '1.4E-45'],
  [Number.MIN_VALUE, '4.9E-324', '0.0'],
  [-Number.MAX_VALUE, '-1.7976931348623157E308', '-Infinity'],
  [Number.NaN, 'NaN', 'NaN'],
])('%d prints as %s, and as a float as %s', (value, double, float) => {
  expect([formatFloating(value, DOUBLE), formatFloating(Math.fround(value), FLOAT)]).toEqual([double, float]);
});

test.each([
  ['double', DOUBLE, fc.double()],
  ['float', FLOAT, fc.float()],
])('a printed %s is in Java notation, and reads back', (_, format, values) => {
  const property = fc.property(values, (value) => {
    const text = formatFloating(value, format);
    expect(text).toMatch(/^(NaN|-?(Infinity|\d{1,7}\.\d+|[1-9]\.\d+E-?\d+))$/);
    expect(parseFloating(text, format)).toBe(value);
  });
  fc.assert(property, RUNS);
});

test('a decimal at or beside the middle of two floats is rounded once', () => {
  const property = fc.property(fc.integer({ min: 2 ** 23, max: 2 ** 24 - 1 }), (below) => {
    const texts = [`${below}.4${'9'.repeat(30)}`, `${below}.5`, `${below}.5${'0'.repeat(30)}1`];
    expect(texts.map((text) => parseFloating(text, FLOAT))).toEqual([below, below + (below % 2), below + 1]);
  });
  fc.assert(property, RUNS);
});

test.each([
  ['0x1.8p1', 3],
  ['-0X.1P4d', -1],
  ['0x1p-1075', 0],
  ['0x1.00000000000008p0', 1],
  ['0x1p99999999999', Number.POSITIVE_INFINITY],
  ['1e-99999999999', 0],
  ['5.f', 5],
])('%s reads as %d', (text, value) => {
  expect([parseFloating(text, DOUBLE), parseFloating(text, FLOAT)]).toEqual([value, value]);
});

test.each(['', '.', '-', 'e1', '1e', '0x1', '0xp1', '1_0', 'infinity', '--1', '1ff'])('"%s" is no number', (text) => {
  expect(parseFloating(text, DOUBLE)).toBeUndefined();
});

test('a fused multiply-add finds what a product lost in rounding', () => {
  const factors = fc.integer({ min: 1, max: 2 ** 31 - 1 });
  const property = fc.property(factors, factors, (a, b) => {
    expect(fusedMultiplyAdd(a, b, -a * b, DOUBLE)).toBe(Number(BigInt(a) * BigInt(b) - BigInt(a * b)));
  });
  fc.assert(property, RUNS);
});
