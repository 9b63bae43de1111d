import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { range } from '../../src/bounds/domain/ranges.ts';
import { BINARY } from '../../src/bounds/operations/arithmetic.ts';
import { parseCosts } from '../../src/bounds/program/costs.ts';
import { parseFacts } from '../../src/bounds/program/facts.ts';
import type { Bound } from '../../src/bounds/result.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE, runCortado } from '../support/vms.ts';
import { bounder, excesses, measure } from './load.ts';
import { LONGEST_INPUT, randomMethods } from './random-methods.ts';
import { tangles } from './tangles.ts';

/** `CORTADO_BOUND_SEEDS=FIRST..LAST` tries more seeds. */
const [first, last] = (process.env.CORTADO_BOUND_SEEDS ?? '1..1').split('..').map(Number);
const SEEDS = Array.from({ length: last - first + 1 }, (_, at) => ({
  seed: first + at,
  ...randomMethods(first + at, 16),
}));
/** The usual way, cut short, and with every loop summarised at its first chance. */
const BUDGETS = [10_000, 0].map((hurry) => ({ hurry, limit: 4_000_000 }));

const scratch = scratchDirectories();
const pathOf = (name) => join(PROJECT, 'test/bounds/fixtures', name);
const fixture = (name) => readFileSync(pathOf(name), 'utf8');
const kernels = defineProgram('bounds/Kernels', fixture('Kernels.java'));
const tangled = tangles(first, 8);
let used = new Map();
let bound: (method: string, facts?: string[], settings?: object) => Bound;

beforeAll(async () => {
  await compile([kernels, tangled, ...SEEDS.map(({ program }) => program)]);
  used = await measure(classesOf(kernels), 'Kernels', [], /^Kernels\.(straight|safe|gcd|upTo|byField|fib)/);
  bound = await bounder(classesOf(kernels));
});

const named = (prefix) => [...used.keys()].filter((name) => name.startsWith(`Kernels.${prefix}`));

test.each(SEEDS)('no run of a random method exceeds its bound: seed $seed', async ({ program, methods }) => {
  const runs = await measure(classesOf(program), 'Subject', [], /^Subject\.m\d+$/);
  const boundOf = await bounder(classesOf(program));
  const facts = [`argument Subject.m* 3 <= ${LONGEST_INPUT}`];
  expect([...runs.keys()]).toEqual(methods);
  expect(
    methods.flatMap((name) => BUDGETS.flatMap((budget) => excesses(runs.get(name), boundOf(name, facts, { budget })))),
  ).toEqual([]);
});

test('nor does a run of code with tangled loops, handlers and subroutines', async () => {
  const runs = await measure(classesOf(tangled), 'Driver', [], /^Tangles\./);
  const boundOf = await bounder(classesOf(tangled));
  expect(runs.size).toBe(8);
  expect([...runs].flatMap(([name, most]) => excesses(most, boundOf(name, ['callers <= 1'])))).toEqual([]);
});

test('on counted loops the bound is safe, and within 10%', () => {
  expect(named('straight')).toHaveLength(12);
  for (const name of named('straight')) {
    const result = bound(name);
    expect(excesses(used.get(name), result)).toEqual([]);
    expect(result.returning.bytecodes, name).toBeLessThanOrEqual(1.1 * used.get(name).bytecodes);
    expect(result.path.reduce((sum, { bytecodes }) => sum + bytecodes, 0)).toBe(result.bytecodes);
  }
  expect(bound('Kernels.huge').bytecodes).toBe(13e12 + 7);
});

test('a bound is what --measure=bytecodes adds for the call', async () => {
  const count = async (arg) =>
    (await runCortado(kernels, { options: ['-Xint', '--measure=bytecodes'], args: [arg] })).stats.interpretedBytecodes;
  const added = (await count('y')) - (await count('n'));
  // Besides the call, the two runs differ by the invokestatic, and by the end of String.equals.
  expect(Math.abs(added - bound('Kernels.straightNested').bytecodes)).toBeLessThan(10);
});

test("initialisers, the library, and the VM's own exceptions are counted", () => {
  expect(named('safe')).toHaveLength(7);
  expect(named('safe').flatMap((name) => excesses(used.get(name), bound(name)))).toEqual([]);
  expect(bound('Kernels.safeInitialiser').initialisers).toContain('Kernels$Table');
  expect(bound('Kernels.safeInitialiser', [], { isInitialised: true }).bytecodes).toBe(4);
  expect(bound('Kernels.safeThrowing', ['callers <= 3']).allocatedBytes).toBeLessThan(
    used.get('Kernels.safeThrowing').allocatedBytes,
  );
});

test('what cannot be inferred is asked for by method and line, and a fact supplies it', () => {
  const lineOf = (text) =>
    fixture('Kernels.java')
      .split('\n')
      .findIndex((line) => line.includes(text)) + 1;
  const loop = `loop Kernels.gcd:${lineOf('while (b != 0)')} <=`;
  const cases = [
    ['gcd', `--fact '${loop} TRIPS'`, [`${loop} 11`]],
    ['upTo', 'loop Kernels.upTo:', ['argument Kernels.upTo 1 <= 1000']],
    ['byField', 'array Kernels.byField:', ['field Kernels.limit in 0..6']],
    ['fib', "--fact 'recursion Kernels.fib <= DEPTH'", ['argument Kernels.fib 1 in 0..9']],
  ];
  for (const [name, advice, facts] of cases) {
    expect(() => bound(`Kernels.${name}`)).toThrow(advice);
    const result = bound(`Kernels.${name}`, facts);
    expect(excesses(used.get(`Kernels.${name}`), result)).toEqual([]);
    expect(result.facts).toEqual(facts);
  }
  expect(bound('Kernels.gcd', [`${loop} 11`]).bytecodes).toBeLessThan(1.1 * used.get('Kernels.gcd').bytecodes);
  expect(bound('Kernels.fib', ['recursion Kernels.fib <= 9'])).toMatchObject({
    frames: 9,
    path: [{ calls: 2 ** 9 - 1 }],
  });
  // Each of these two could overflow, and never end.
  expect(() => bound('Kernels.upTo', ['argument Kernels.upTo 1 in 2147483000..2147483647'])).toThrow(
    'Nothing bounds the loop',
  );
  expect(() => bound('Kernels.pastTheEnd')).toThrow('Nothing bounds the loop');

  const place = `Kernels.sized:${lineOf('new int[n]')}`;
  expect(() => bound('Kernels.sized')).toThrow(
    new RegExp(`array ${place}.*call ${place} hashCode is.*native Kernels.read`, 's'),
  );
  const facts = [
    `array ${place} <= 5`,
    `call ${place} hashCode is java.lang.Integer`,
    'native Kernels.read <= 100',
    'loop No.where:1 <= 1',
  ];
  expect(bound('Kernels.sized', facts)).toMatchObject({ returning: { allocatedBytes: 132 }, unusedFacts: [facts[3]] });
});

test('mistakes are named', () => {
  expect(() => bound('Kernels.gdc')).toThrow('Did you mean gcd?');
  expect(() => bound('Kernels')).toThrow('names no method');
  expect(() => bound('java.lang.Math.floorMod')).toThrow('has overloads');
  expect(() => bound('Kernels.straightRecursion', ['argument Kernels.fib 1 in 0..5'])).toThrow('cannot be true');
  expect(() => bound('Kernels.fib', ['recursion Kernels.fib <= 60'])).toThrow('above 2^53');
  expect(() => parseFacts('# fine\nlop A.b:1 <= 2', 'f')).toThrow(
    "f:2: 'lop A.b:1 <= 2' is not a fact. Did you mean loop?",
  );
  expect(() => parseFacts('loop A.b <= 2', 'f')).toThrow('Write it like this');
  expect(() => parseCosts('{"version":2}', 'c')).toThrow('reads version 1');
  expect(() => parseCosts('{"version":1,"bytecodes":{"idvi":1}}', 'c')).toThrow('no bytecode called idvi');
  expect(() => bound('Kernels.straightShort', [], { costs: parseCosts('{"version":1}', 'c') })).toThrow(
    'no entry for iconst_0',
  );
});

test('the command weighs bytecodes by a table of costs, and writes the fixture', async () => {
  const json = join(scratch({}), 'bound.json');
  const args = [
    'bound',
    `--json=${json}`,
    `--costs=${pathOf('costs-v1.json')}`,
    'Kernels.straightShort',
    '-cp',
    classesOf(kernels),
  ];
  const { stdout, exit } = await run(NODE, [CORTADO, ...args]);
  expect(exit).toBe(0);
  // Two to start, eleven tests, ten bodies with their iinc and goto, and the return.
  expect(stdout).toContain(`At most 96 bytecodes (${4 + 11 * 6 + 10 * 17 + 2} cycles)`);
  expect(JSON.parse(readFileSync(json, 'utf8'))).toMatchObject(JSON.parse(fixture('bound-v1.json')));
});

test.each([32, 64])('a range holds the result of every operation on its members: %i bits', (bits) => {
  const wrap = (value) => BigInt.asIntN(bits, value);
  const mask = BigInt(bits - 1);
  const exact = {
    ...{ add: (x, y) => x + y, sub: (x, y) => x - y, mul: (x, y) => x * y, div: (x, y) => x / y, rem: (x, y) => x % y },
    ...{ and: (x, y) => x & y, or: (x, y) => x | y, xor: (x, y) => x ^ y },
    ...{
      shl: (x, y) => x << (y & mask),
      shr: (x, y) => x >> (y & mask),
      ushr: (x, y) => BigInt.asUintN(bits, x) >> (y & mask),
    },
  };
  const near = fc
    .tuple(fc.nat(bits), fc.bigInt(-9n, 9n), fc.constantFrom(-1n, 0n, 1n))
    .map(([power, by, sign]) => wrap(sign * (1n << BigInt(power)) + by));
  const member = fc
    .tuple(near, near, near, fc.boolean())
    .map(([a, b, c, isAlone]) => (isAlone ? [a, a, a] : [a, b, c].sort((x, y) => Number(x - y))));
  const property = fc.property(member, member, (a, b) => {
    for (const [name, operate] of Object.entries(exact)) {
      const { low, high } =
        /div|rem/.test(name) && b[1] === 0n ? {} : BINARY[name](range(a[0], a[2], bits), range(b[0], b[2], bits));
      if (low !== undefined && !(low <= wrap(operate(a[1], b[1])) && wrap(operate(a[1], b[1])) <= high)) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 17, numRuns: 400 });
});
