import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chooseSuperinstructions } from '../../src/interpreter/generator/choose.ts';

const template = (name, hasSafepoint = false) => ({ name, hasSafepoint, code: [0], guards: [] });
const TEMPLATES = { a: template('a'), b: template('b'), c: template('c'), new: template('new', true) };

const straight = (names, count) => ({
  names,
  counts: names.map(() => count),
  flows: names.map((_, index) => (index === 0 ? 0 : count)),
});
const profile = (program, ...runs) => ({ program, weight: 1, runs });
const limits = (count) => ({ count, longest: 5, witnesses: 3 });
const inThree = (...runs) => ['x', 'y', 'z'].map((program) => profile(program, ...runs));

it('takes the sequence that saves the most', () => {
  const profiles = inThree(straight(['a', 'b'], 10), straight(['b', 'c', 'a'], 30));
  expect(chooseSuperinstructions(TEMPLATES, profiles, limits(1))).toEqual({
    sequences: ['b c a'],
    shares: profiles.map(() => 50 / 110),
  });
});

it('leaves out what too few programs run, however many profiles they have', () => {
  const own = straight(['c', 'c'], 1e6);
  const profiles = [...inThree(straight(['a', 'b'], 1)), profile('x', own), profile('x', own), profile('y', own)];
  expect(chooseSuperinstructions(TEMPLATES, profiles, limits(5)).sequences).toEqual(['a b']);
});

it('predicts what longest matches dispatch, and has a safepoint only at the start', () => {
  const names = fc.array(fc.constantFrom(...Object.keys(TEMPLATES)), { minLength: 1, maxLength: 30 });
  const property = fc.property(names, fc.nat(6), (code, count) => {
    const { sequences, shares } = chooseSuperinstructions(TEMPLATES, inThree(straight(code, 7)), limits(count));
    let dispatches = 0;
    for (let at = 0; at < code.length; dispatches++) {
      const matches = sequences.map((text) => text.split(' ')).filter((s) => s.every((n, i) => code[at + i] === n));
      at += Math.max(1, ...matches.map(({ length }) => length));
    }
    expect(shares[0]).toBeCloseTo(dispatches / code.length);
    expect(sequences.length).toBeLessThanOrEqual(count);
    expect(sequences.filter((text) => text.includes(' new'))).toEqual([]);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});
