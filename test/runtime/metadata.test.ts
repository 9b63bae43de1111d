/** The memory of classes that can be unloaded, and the tables that must forget them. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CallSite, Region } from '../../src/heap/layout.ts';
import { Memory } from '../../src/heap/memory.ts';
import { BodyIndex } from '../../src/interpreter/body-index.ts';
import { IdTable } from '../../src/runtime/classes/id-table.ts';
import { forgetReceivers } from '../../src/runtime/code/call-sites.ts';
import { Metadata } from '../../src/runtime/metadata.ts';

const SEEDED = { seed: 15, numRuns: 60 };
const memory = new Memory(Region.NATIVE);
const { u8, i32 } = memory;
const slot = fc.nat(3);
const bytes = fc.oneof(fc.integer({ min: 1, max: 600 }), fc.integer({ min: 1, max: 40_000 }));
const steps = fc.array(fc.oneof({ arbitrary: fc.tuple(slot, bytes), weight: 5 }, fc.tuple(slot)), { maxLength: 60 });

test('arenas get zeroed memory that no other has, bodies are found in it, and all of it comes back', () => {
  const property = fc.property(steps, (all) => {
    const metadata = new Metadata(memory, true);
    const index = new BodyIndex();
    const empty = metadata.usedBytes;
    const arenas = [];
    let pieces = [];
    const release = (at) => {
      if (!arenas[at]) return;
      arenas[at].isDead = true;
      index.removeUnloaded();
      metadata.releaseDead(true);
      pieces = pieces.filter(({ method }) => !method.owner.arena.isDead);
      arenas[at] = undefined;
    };
    for (const [number, [at, size]] of all.entries()) {
      if (size === undefined) release(at);
      else {
        arenas[at] ??= metadata.newArena();
        const address = metadata.allocate(size, arenas[at]);
        expect([address % 8, u8.subarray(address, address + size).some(Boolean)]).toEqual([0, false]);
        u8.fill(number + 1, address, address + size);
        const cell = metadata.newCell(number + 1, arenas[at]);
        pieces.push({ address, size, cell, mark: number + 1, method: { owner: { arena: arenas[at] } } });
        index.add(pieces.at(-1));
      }
    }
    for (const piece of pieces) {
      const { address, size, cell, mark } = piece;
      expect([u8[address], u8[address + size - 1], metadata.readCell(cell)]).toEqual([mark, mark, mark]);
      expect(index.at(address) === piece && index.at(address + size - 1) === piece).toBe(true);
    }
    for (const at of arenas.keys()) release(at);
    expect([metadata.usedBytes, index.bodies.length]).toEqual([empty, 0]);
  });
  fc.assert(property, SEEDED);
});

test('a table of ids lists what it holds, and uses no more ids than it has held at once', () => {
  const property = fc.property(fc.array(fc.option(fc.nat(), { freq: 2 })), (all) => {
    const table = new IdTable();
    const held = [];
    let most = 0;
    for (const [item, victim] of all.entries()) {
      if (victim === null) held.push([table.add(item), item]);
      else if (held.length > 0) table.remove(held.splice(victim % held.length, 1)[0][0]);
      most = Math.max(most, held.length);
      expect(new Set(table.all)).toEqual(new Set(held.map(([, it]) => it)));
      expect(held.every(([id, it]) => id < most && table.get(id) === it)).toBe(true);
    }
  });
  fc.assert(property, SEEDED);
});

const { UNUSED } = CallSite;
test.each([
  ['neither', [], [10, 11, 10, 3, 20, 21, 20, 4]],
  ['the first', [10], [20, 21, 20, 4, 0, 0, UNUSED, 0]],
  ['the second', [20], [10, 11, 10, 3, 0, 0, UNUSED, 0]],
  ['both', [10, 20], [UNUSED, 0, UNUSED, 0, 0, 0, UNUSED, 0]],
])('a call site forgets %s of its receivers', (_, dead, expected) => {
  const metadata = new Metadata(memory, true);
  const names = ['CLASS', 'METHOD', 'CACHED_CLASS', 'COUNT'];
  const offsets = [...names, ...names.map((name) => `SECOND_${name}`)].map((name) => CallSite[name]);
  const sites = [metadata.newCallSite(undefined), metadata.newCallSite(metadata.newArena())];
  for (const site of sites) {
    for (const [at, word] of [10, 11, 10, 3, 20, 21, 20, 4].entries()) i32[(site + offsets[at]) >> 2] = word;
  }
  forgetReceivers({ memory, metadata }, new Set(dead));
  for (const site of sites) expect(offsets.map((offset) => i32[(site + offset) >> 2])).toEqual(expected);
});
