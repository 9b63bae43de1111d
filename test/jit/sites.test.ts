import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SiteField, SiteTable } from '../../jit/code/sites.ts';
import { positionOf } from '../../src/runtime/protocol.ts';

/** A unit whose sites are told apart by the index of their instruction. */
function addUnit(table, count) {
  const unit = { sites: undefined };
  const numbers = new Int32Array(count * SiteField.SIZE);
  for (let site = 0; site < count; site++) numbers[site * SiteField.SIZE + SiteField.INDEX] = site;
  const starts = Array.from({ length: count + 1 }, (_, site) => site * SiteField.SIZE);
  const first = table.next;
  table.add(unit, { first, starts, numbers, scopes: [{ body: unit, offset: 0, caller: undefined }] });
  return { unit, first, count };
}

test('a position leads to its own site, whichever units have come and gone', () => {
  const step = fc.oneof(fc.record({ add: fc.nat(5) }), fc.record({ remove: fc.nat() }));
  const property = fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
    const table = new SiteTable();
    const live = [];
    for (const { add, remove } of steps) {
      if (add !== undefined) live.push(addUnit(table, add));
      else if (live.length > 0) table.remove(live.splice(remove % live.length, 1)[0].unit);
      for (const { unit, first, count } of live) {
        for (let own = 0; own < count; own++) {
          const site = table.at(positionOf(first + own));
          expect([site.unit === unit, site.frame.index]).toEqual([true, own]);
        }
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});
