import { describe, expect, test } from 'vitest';
import { createHeap, heapReservation } from '../../src/heap/create-heap.ts';
import { Header, Region, Register } from '../../src/heap/layout.ts';
import { Memory } from '../../src/heap/memory.ts';
import { POISON } from '../../src/heap/space.ts';
import { CLASSES, COLLECTORS, element, KIB, MIB, Mutator } from './mutator.ts';

const GIB = 1024 * MIB;
const NODE_BYTES = CLASSES.node.size;
const POISONED_WORD = (POISON * 0x01010101) | 0;
const kinds = (mutator) => mutator.collections.map(({ kind }) => kind);

describe.each(COLLECTORS)('%s', (collector) => {
  test.each([false, true])('the largest heap fits the address space (stress: %s)', (stress) => {
    expect(Region.HEAP + heapReservation({ collector, maxBytes: 1536 * MIB, stress })).toBeLessThanOrEqual(Region.END);
  });

  test('a memory that is too small is refused', () => {
    const options = { collector, maxBytes: MIB, stress: false };
    expect(() => createHeap(new Memory(Region.HEAP), options, {}, () => 0)).toThrow(/Lower -Xmx/);
  });

  test.each([16 * KIB, 256 * KIB, 4 * MIB + 3])('live data fills %i bytes, and the heap recovers', (maxBytes) => {
    const mutator = new Mutator(collector, maxBytes);
    for (let round = 0; round < 2; round++) {
      const count = mutator.prepend(0, Number.POSITIVE_INFINITY);
      expect(count * NODE_BYTES).toBeGreaterThan(0.99 * maxBytes);
      expect(count * NODE_BYTES).toBeLessThanOrEqual(maxBytes);
      expect(mutator.listLength(0)).toBe(count);
      mutator.setRoot(0, 0);
    }
    expect(mutator.collections.length).toBeLessThan(60);
  });

  test('one array can fill the heap, and a larger one fails after one collection', () => {
    const mutator = new Mutator(collector, 64 * KIB);
    expect(mutator.heap.allocate(64 * KIB + 8)).toBe(0);
    expect(mutator.heap.allocate(2 ** 34)).toBe(0);
    expect(mutator.collections.map(({ kind }) => kind)).toEqual(['full', 'full']);
    mutator.create(CLASSES.node);
    expect(mutator.create(CLASSES.longs, 0, 8 * KIB - 2)).not.toBe(0);
    expect(mutator.heap.usedBytes()).toBe(64 * KIB);
  });

  test('a heap that is 99.9% full gives up, and then has room to handle the error', () => {
    const mutator = new Mutator(collector, MIB);
    mutator.prepend(0, Math.floor((0.999 * MIB) / NODE_BYTES));
    expect(mutator.churn(12)).toBe(false);
    expect(mutator.create(CLASSES.node)).not.toBe(0);
    mutator.setRoot(0, 0);
    expect(mutator.churn(12)).toBe(true);
  });

  test('a heap that is 95% full goes on', () => {
    const mutator = new Mutator(collector, 256 * KIB);
    mutator.prepend(0, Math.floor((0.95 * 256 * KIB) / NODE_BYTES));
    expect(mutator.churn(50)).toBe(true);
  });

  test('a list of a million nodes survives, at a cost that is linear in its length', () => {
    const mutator = new Mutator(collector, GIB);
    mutator.prepend(5, 1_000_000);
    mutator.heap.collect();
    expect(mutator.listLength(5)).toBe(1_000_000);
    const full = mutator.collections.filter(({ kind }) => kind === 'full');
    expect(full.reduce((sum, { bytesAfter }) => sum + bytesAfter, 0)).toBeLessThan(3 * 1_000_000 * NODE_BYTES);
    expect(full.at(-1)).toMatchObject({ cause: 'explicit', bytesAfter: 1_000_000 * NODE_BYTES, durationMs: 1 });
  });

  test.each([4, 300_000])('ten times the garbage in arrays of %i longs needs no more memory', (length) => {
    const mutator = new Mutator(collector, GIB);
    const peakAfter = (bytes) => {
      for (let made = 0; made < bytes; made += 16 + 8 * length)
        mutator.setRoot(0, mutator.create(CLASSES.longs, 0, length));
      return Math.max(...mutator.collections.map(({ bytesBefore }) => bytesBefore));
    };
    const scale = length === 4 ? 8 * MIB : 20 * MIB;
    const peak = peakAfter(scale);
    expect(peak).toBeLessThan(17 * MIB);
    expect(peakAfter(9 * scale)).toBeLessThan(1.1 * peak);
  });

  test.each([100_000, 600_000])('an array of %i objects keeps each of them', (length) => {
    const mutator = new Mutator(collector, GIB);
    mutator.setRoot(0, mutator.create(CLASSES.objects, 0, length));
    for (let index = 0; index < length; index++) {
      const object = mutator.create(CLASSES.empty, index);
      mutator.store(mutator.root(0), element(index), object);
      mutator.create(CLASSES.empty, -1);
    }
    mutator.churn(1);
    mutator.heap.collect();
    const stateAt = (index) => mutator.read(mutator.read(mutator.root(0), element(index)), Header.STATE);
    expect(Array.from({ length }).findIndex((_, index) => stateAt(index) !== index)).toBe(-1);
    expect(mutator.heap.usedBytes()).toBe(16 + 12 * length);
  });

  test('a trace that is far deeper than the stack of work loses nothing', () => {
    const mutator = new Mutator(collector, GIB);
    const length = 40_000;
    for (let index = 0; index < length; index++) {
      mutator.prepend(0, 1);
      const leaf = mutator.create(CLASSES.empty, index);
      mutator.store(mutator.root(0), 16, leaf);
    }
    mutator.churn(1);
    mutator.heap.collect();
    const leaves = [];
    for (let node = mutator.root(0); node !== 0; node = mutator.read(node, 8)) {
      leaves.push(mutator.read(mutator.read(node, 16), Header.STATE));
    }
    expect(leaves).toHaveLength(length);
    expect(leaves.findIndex((leaf, index) => leaf !== length - 1 - index)).toBe(-1);
  });

  test('the largest heap is collected, with side tables above 2 GiB', () => {
    const mutator = new Mutator(collector, 1536 * MIB);
    mutator.prepend(1, 100);
    mutator.churn(2);
    mutator.prepend(0, 1000);
    mutator.setRoot(1, 0);
    mutator.heap.collect();
    expect(mutator.memory.u8.length).toBeGreaterThan(2 * GIB);
    expect(mutator.listLength(0)).toBe(1000);
    expect(mutator.heap.usedBytes()).toBe(1000 * NODE_BYTES);
  });

  test('a soft referent stays until the heap would be full', () => {
    const mutator = new Mutator(collector, 64 * KIB);
    mutator.setRoot(0, mutator.create(CLASSES.soft, 7));
    const referent = mutator.create(CLASSES.bytes, 8, 40 * KIB);
    mutator.store(mutator.root(0), CLASSES.soft.referent, referent);
    mutator.churn(5);
    mutator.heap.collect();
    expect(mutator.read(mutator.read(mutator.root(0), CLASSES.soft.referent), Header.STATE)).toBe(8);
    expect(mutator.create(CLASSES.bytes, 9, 40 * KIB)).not.toBe(0);
    expect(mutator.read(mutator.root(0), CLASSES.soft.referent)).toBe(0);
    expect(mutator.cleared).toEqual([7]);
  });

  test.each(['new', 'old'])('the next collection clears the young referent of a weak reference that is %s', (age) => {
    const mutator = new Mutator(collector, MIB);
    mutator.setRoot(0, mutator.create(CLASSES.weak, 7));
    if (age === 'old') mutator.heap.collect();
    mutator.store(mutator.root(0), CLASSES.weak.referent, mutator.create(CLASSES.node));
    mutator.churn(1);
    expect(kinds(mutator).at(-1)).toBe(collector === 'generational' ? 'young' : 'full');
    expect(mutator.read(mutator.root(0), CLASSES.weak.referent)).toBe(0);
    expect(mutator.cleared).toEqual([7]);
  });

  test('stress collects at every allocation, moves the survivor and poisons its place', () => {
    const mutator = new Mutator(collector, GIB, true);
    for (let count = 1; count <= 30; count++) {
      const stale = mutator.root(0);
      mutator.setRoot(0, mutator.create(CLASSES.node));
      expect(mutator.collections).toHaveLength(count);
      expect(mutator.read(Register.ALLOCATION_LIMIT, 0)).toBe(0);
      if (stale !== 0) expect(mutator.read(stale, Header.CLASS)).toBe(POISONED_WORD);
    }
    expect(new Set(kinds(mutator))).toEqual(new Set(collector === 'generational' ? ['young', 'full'] : ['full']));
  });

  test.each([300 * KIB, 5 * MIB])('stress moves an old array of %i bytes in every full collection', (length) => {
    const mutator = new Mutator(collector, 6 * MIB, true);
    mutator.setRoot(0, mutator.create(CLASSES.objects, 7, length / 4));
    mutator.store(mutator.root(0), element(length / 4 - 1), mutator.root(0));
    for (let count = 0; count < 16; count++) {
      const before = mutator.root(0);
      mutator.heap.collect();
      expect(mutator.root(0)).not.toBe(before);
      expect(mutator.read(mutator.root(0), element(length / 4 - 1))).toBe(mutator.root(0));
    }
  });
});

describe('the nursery', () => {
  test('an object is moved twice, and then stays', () => {
    const mutator = new Mutator('generational', MIB);
    mutator.setRoot(0, mutator.create(CLASSES.node));
    const addresses = [mutator.root(0)];
    for (let count = 0; count < 4; count++) {
      mutator.churn(1);
      addresses.push(mutator.root(0));
    }
    expect(addresses.map((address) => addresses.indexOf(address))).toEqual([0, 1, 2, 2, 2]);
  });

  test('a large array is never copied, and only its dirty cards are read', () => {
    const mutator = new Mutator('generational', GIB);
    const array = mutator.create(CLASSES.objects, 0, MIB);
    mutator.setRoot(0, array);
    mutator.churn(1);
    const [seen, unseen] = [mutator.create(CLASSES.node, 7), mutator.create(CLASSES.node, 8)];
    mutator.store(array, element(700_000), seen);
    mutator.write(array, element(700_200), unseen);
    mutator.churn(3);
    expect(mutator.root(0)).toBe(array);
    expect(mutator.read(mutator.read(array, element(700_000)), Header.STATE)).toBe(7);
    expect(mutator.read(array, element(700_200))).toBe(unseen);
  });

  test('only the root cells in dirty cards are read', () => {
    const mutator = new Mutator('generational', GIB);
    const unseen = mutator.create(CLASSES.node);
    mutator.write(Region.ROOTS, 0, unseen);
    mutator.churn(1);
    expect(mutator.root(0)).toBe(unseen);
  });

  test('stress shows a missing barrier', () => {
    const mutator = new Mutator('generational', GIB, true);
    mutator.setRoot(0, mutator.create(CLASSES.node));
    mutator.heap.collect();
    const young = mutator.create(CLASSES.node);
    mutator.write(mutator.root(0), 8, young);
    mutator.create(CLASSES.node);
    expect(mutator.read(mutator.read(mutator.root(0), 8), Header.CLASS)).toBe(POISONED_WORD);
  });
});
