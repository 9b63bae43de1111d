import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphModel } from './graph-model.ts';
import { CLASSES, COLLECTORS, KIB, Mutator, ROOTS } from './mutator.ts';

const repeated = (weights) => Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));

const step = fc.noBias(
  fc.record({
    action: fc.constantFrom(...repeated({ create: 14, store: 14, load: 5, drop: 1, churn: 2, collect: 1 })),
    root: fc.nat(ROOTS - 1),
    child: fc.nat(ROOTS - 1),
    slot: fc.nat(1000),
    name: fc.constantFrom(...Object.keys(CLASSES), 'node', 'objects'),
    length: fc.oneof(fc.nat(9), fc.nat(700)),
  }),
);

describe.each(COLLECTORS)('%s', (collector) => {
  test.each([
    [4 * KIB, false],
    [16 * KIB, false],
    [64 * KIB, false],
    [4 * KIB, true],
    [1024 * 1024 * KIB, true],
  ])('keeps a random graph whole in %i bytes (stress: %s)', (maxBytes, stress) => {
    let collections = 0;
    const property = fc.property(fc.array(step, { maxLength: 600, size: 'max' }), (steps) => {
      const model = new GraphModel(new Mutator(collector, maxBytes, stress), maxBytes);
      for (const each of steps) model[each.action](each);
      model.collect();
      collections += model.checkedCollections;
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
    expect(collections).toBeGreaterThan(300);
  });
});
