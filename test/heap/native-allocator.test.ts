import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NativeAllocator } from '../../src/heap/native-allocator.ts';

const START = 1024;
const END = START + 16384;

test('blocks are aligned and apart, fail only when no gap fits, and join up again', () => {
  const steps = fc.array(fc.record({ frees: fc.boolean(), amount: fc.nat(3000) }), { maxLength: 200, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const allocator = new NativeAllocator(START, END);
    const blocks = [];
    for (const { frees, amount } of steps) {
      if (frees && amount % 3 > 0 && blocks.length > 0) {
        allocator.free(blocks.splice(amount % blocks.length, 1)[0].start);
        continue;
      }
      const size = Math.max(16, Math.ceil(amount / 16) * 16);
      const gaps = [{ end: START }, ...blocks].map(({ end }, index) => [end, blocks[index]?.start ?? END]);
      const start = allocator.allocate(amount);
      expect(start !== 0).toBe(gaps.some(([from, to]) => to - from >= size));
      if (start === 0) continue;
      const index = gaps.findIndex(([from, to]) => from <= start && start + size <= to);
      expect([start % 16, allocator.sizeOf(start), index >= 0]).toEqual([0, size, true]);
      blocks.splice(index, 0, { start, end: start + size });
    }
    for (const { start } of blocks) allocator.free(start);
    expect(allocator.allocate(END - START)).toBe(START);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test('an unaligned range is trimmed', () => {
  const allocator = new NativeAllocator(17, 63);
  expect([allocator.allocate(16), allocator.allocate(1)]).toEqual([32, 0]);
});

test.each([-1, Number.NaN, 2 ** 31 - 1, 2 ** 40])('a size of %d fails', (bytes) => {
  expect(new NativeAllocator(START, END).allocate(bytes)).toBe(0);
});

test('freeing null does nothing, and freeing a block twice is an error', () => {
  const allocator = new NativeAllocator(START, END);
  const block = allocator.allocate(8);
  allocator.free(0);
  allocator.free(block);
  expect(() => allocator.free(block)).toThrow(/No native block starts at 1024/);
});
