import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Header } from '../../src/heap/layout.ts';
import { CLASSES, COLLECTORS, KIB, Mutator, ROOTS } from './mutator.ts';

describe.each(COLLECTORS)('%s', (collector) => {
  test('a weak table follows the objects that live, and a full collection drops the rest', () => {
    const kinds = fc.constantFrom('intern', 'intern', 'finalise', 'young', 'full');
    const steps = fc.array(fc.tuple(kinds, fc.nat(ROOTS - 1)), { maxLength: 150, size: 'max' });
    const property = fc.property(steps, (steps) => {
      const mutator = new Mutator(collector, 16 * KIB);
      const { interned, finalisable, doomed } = mutator.weakRoots;
      const nameOf = (ref) => mutator.read(ref, Header.STATE);
      const made = { intern: [], finalise: [] };
      const held = new Array(ROOTS);
      for (const [index, [kind, root]] of [...steps, ['full']].entries()) {
        if (kind === 'young') mutator.churn(1);
        else if (kind === 'full') mutator.heap.collect();
        else {
          mutator.setRoot(root, mutator.create(CLASSES.node, index));
          (kind === 'intern' ? interned : finalisable).add(mutator.root(root), index % 5);
          made[kind].push(index);
          held[root] = index;
        }
        for (const name of made.intern.filter((name) => held.includes(name))) {
          expect(interned.find(name % 5, (ref) => nameOf(ref) === name)).toBe(mutator.root(held.indexOf(name)));
        }
      }
      const namesIn = (table) => table.list().map(([ref]) => nameOf(ref));
      expect(namesIn(interned)).toEqual(made.intern.filter((name) => held.includes(name)));
      expect(namesIn(finalisable)).toEqual(made.finalise.filter((name) => held.includes(name)));
      expect(doomed.map(nameOf).sort((a, b) => a - b)).toEqual(made.finalise.filter((name) => !held.includes(name)));
    });
    fc.assert(property, { seed: 5, numRuns: 20 });
  });

  test.each(['young', 'full'])(
    'a %s collection clears a weak reference before finalisation, and a phantom after',
    (kind) => {
      const mutator = new Mutator(collector, 16 * KIB);
      const collect = () => (kind === 'young' ? mutator.churn(1) : mutator.heap.collect());
      const [WEAK, PHANTOM, PART] = [1, 2, 3];
      const [part, owner] = [mutator.create(CLASSES.node, PART), mutator.create(CLASSES.node)];
      mutator.write(owner, 8, part);
      mutator.weakRoots.finalisable.add(owner, 0);
      for (const [name, type] of [
        [WEAK, CLASSES.weak],
        [PHANTOM, CLASSES.phantom],
      ]) {
        mutator.setRoot(name, mutator.create(type, name));
        mutator.write(mutator.root(name), type.referent, part);
      }
      collect();
      expect(mutator.cleared).toEqual([WEAK]);
      const kept = mutator.read(mutator.weakRoots.doomed.pop(), 8);
      expect([mutator.read(kept, Header.STATE), mutator.read(mutator.root(PHANTOM), 8)]).toEqual([PART, kept]);
      collect();
      expect(mutator.cleared).toEqual([WEAK, PHANTOM]);
    },
  );
});
