import { join } from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readScores } from '../../bench/scores/read-scores.ts';
import { compileScorePattern, suggestPattern } from '../../bench/scores/rule.ts';
import { PROJECT } from '../support/cache.ts';

const sheetOf = (output, pattern?) => readScores([output], pattern && { pattern, lowerIsBetter: false })?.sheet;
const valuesOf = ({ scores }) => Object.fromEntries(scores.map(({ name, value, fault }) => [name, value ?? fault]));

const OUTPUTS = {
  CaffeineMark: [
    'Sieve score = 13991 (98)\nLoop score = 40 (2017)\nOverall score = 748\n',
    { Sieve: 13991, Loop: 40, Overall: 748 },
  ],
  'SciMark 2': [
    '\nSciMark 2.0a\n\nComposite Score: 17.5\nFFT (1024): 9.9E2\nSOR (100x100):   12.25\nMonte Carlo : 3.0\n' +
      'Sparse matmult (N=1000, nz=5000): 4.5\nLU (100x100): 6.0\n\njava.version: 17\n',
    { Composite: 17.5, FFT: 990, SOR: 12.25, 'Monte Carlo': 3, 'Sparse matmult': 4.5, LU: 6 },
  ],
  JemBench: [
    'JemBench V 2.0\n\nKernel Benchmarks:\nSieve\t\t\t  6510\n\nParallel Benchmarks:\nmatrix multiplication\t  71\n',
    { Sieve: 6510, 'matrix multiplication': 71 },
  ],
  JMH: [
    `Iteration   1: 12.000 ops/s
Benchmark                 (size)   Mode  Cnt    Score    Error   Units
Hash.rate                     10  thrpt    5   12.500 ±  0.250   ops/s
Hash.rate                    200  thrpt    5    1,750 ?  0,125   ops/s
Hash.rate:gc.alloc.rate      200  thrpt    5   99.000 ±  1.000  MB/sec
Hash.time                    N/A   avgt       300.000            ns/op
`,
    { 'Hash.rate size=10': 12.5, 'Hash.rate size=200': 1.75, 'Hash.time': 300 },
  ],
  ReBench: [
    'Towers: iterations=1 runtime: 3000us\nTowers: iterations=1 runtime: 1000us\n' +
      'Towers: iterations=2 average: 2000us total: 4000us\n\nTotal Runtime: 4000us\n',
    { Towers: 2 },
  ],
};

describe.each(Object.entries(OUTPUTS))('%s', (format, [output, values]) => {
  test.each(['\n', '\r\n'])('is recognised among other lines, with %j', (end) => {
    const sheet = sheetOf(`Starting: 3 tests\n${output}Done.\n`.replaceAll('\n', end));
    expect([sheet.format, valuesOf(sheet)]).toEqual([format, values]);
  });
});

test('a format knows its checks, its overall score, its direction and its iterations', () => {
  expect(sheetOf(OUTPUTS.CaffeineMark[0]).scores).toMatchObject([
    { check: '98' },
    { check: '2017' },
    { isOverall: true },
  ]);
  expect(
    sheetOf(OUTPUTS.JMH[0])
      .scores.map((it) => [it.unit, it.lowerIsBetter])
      .slice(1),
  ).toEqual([
    ['ops/s', undefined],
    ['ns/op', true],
  ]);
  expect(readScores([OUTPUTS.ReBench[0]]).iterations).toEqual([{ name: 'Towers', ms: [3, 1] }]);
});

test.each(['', '148933\n', 'High score = 12\n', 'FFT: 12\n', 'Name\t12\n'])('%j has no scores', (output) => {
  expect(sheetOf(output)).toBeUndefined();
});

test.each([
  ['-1520', 'negative'],
  ['0', 'zero'],
  ['NaN', 'not a number'],
  ['Infinity', 'not a number'],
  ['', 'not a number'],
  ['2147483647', 'overflow'],
])('a score of %j is %s, and spoils the overall one', (text, fault) => {
  const line = `Logic score = ${text} (0)`;
  const { scores } = sheetOf(`Sieve score = 5 (98)\n${line}\nOverall score = 7\n`);
  expect(scores).toMatchObject([{ value: 5 }, { fault, line }, { fault: 'unsound', value: undefined }]);
});

test.each(['≈ 10⁻⁶', '? 10??'])('a time that JMH prints as %s is too small', (text) => {
  const output = `Benchmark  Mode  Cnt   Score  Error  Units\nSum.sum    avgt    2  ${text}          s/op\n`;
  expect(valuesOf(sheetOf(output))).toEqual({ 'Sum.sum': 'too small' });
});

describe('a rule', () => {
  test.each([
    ['1234.5', 1234.5],
    ['1,234', 1234],
    ['1,234,567.5', 1234567.5],
    ['1.234,5', 1234.5],
    ['0,125', 0.125],
    ['12,5', 12.5],
    ['1.5E-3', 0.0015],
  ])('reads %s as %d', (text, value) => {
    expect(valuesOf(sheetOf(`took ${text} ms`, 'took (?<value>\\S+)'))).toEqual({ score: value });
  });

  test('names its scores, and takes the mean of one that is repeated', () => {
    expect(valuesOf(sheetOf('a=1 b=5\na=3', '(?P<name>\\w)=(?P<value>\\d)'))).toEqual({ a: 2, b: 5 });
  });

  test('that finds nothing keeps the last line', () => {
    expect(sheetOf('one\ntwo\n', 'x(?<value>.)')).toMatchObject({ scores: [], lastLine: 'two' });
  });

  test('is refused if it is no pattern or has no value', () => {
    expect(() => compileScorePattern('(', '--score')).toThrow('--score is not a regular expression');
    expect(() => compileScorePattern('(?<name>.)', '--score')).toThrow('needs a group called value');
  });

  test('that is suggested reads the number that varies', () => {
    const words = fc.stringMatching(/^[a-z :=(*[$]{0,12}$/);
    const property = fc.property(words, words, fc.integer({ min: 1, max: 1e6 }), (before, after, value) => {
      const [line, other] = [value, value + 1].map((it) => `${before}${it}${after}`);
      expect(valuesOf(sheetOf(line, suggestPattern(line, other)))).toEqual({ score: value });
    });
    fc.assert(property, { seed: 1 });
  });
});

test('the recognisers bundle for a browser', () => {
  const entryPoints = [join(PROJECT, 'bench/scores/read-scores.ts')];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: 'browser', write: false });
  expect(outputFiles[0].text).not.toMatch(/\b(process|Buffer|require)\b/);
});
