import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memory } from '../../../../src/heap/memory.ts';
import { NativeAllocator } from '../../../../src/heap/native-allocator.ts';
import { nodeGuestFiles } from '../../../../src/host/node-guest-files.ts';
import { Descriptors } from '../../../../src/library/jdk/io/descriptors.ts';
import { MapMode, Mappings } from '../../../../src/library/jdk/io/mappings.ts';
import { scratchDirectories } from '../../../host/scratch.ts';

const SIZE = 12_000;
const START = 4096;
const directory = scratchDirectories();
const memory = new Memory(1 << 20);

function setUp() {
  const path = join(directory({ data: new Uint8Array(SIZE) }), 'data');
  const nativeMemory = new NativeAllocator(16, 1 << 20);
  // With no heap here, there is nothing to collect first.
  const mappings = new Mappings({ memory, nativeMemory, offHeap: nativeMemory });
  const descriptors = new Descriptors([], nodeGuestFiles, mappings);
  const open = () => descriptors.file(descriptors.open(path, { reads: true, writes: true }));
  return { path, mappings, descriptors, open };
}

it('keeps a mapping and another descriptor in step, and saves it all at the end', () => {
  const step = fc.tuple(fc.constantFrom('store', 'write', 'read'), fc.nat(SIZE - 9), fc.uint8Array({ maxLength: 8 }));
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const { path, mappings, descriptors, open } = setUp();
    const address = mappings.map(open(), MapMode.READ_WRITE, START, SIZE - START);
    const [file, model] = [open(), Buffer.alloc(SIZE)];
    for (const [action, position, bytes] of steps) {
      if (action === 'read') {
        const read = Buffer.alloc(SIZE - position);
        file.readAt(read, position);
        expect(read.equals(model.subarray(position))).toBe(true);
        continue;
      }
      if (action === 'store' && position >= START) memory.u8.set(bytes, address + position - START);
      else file.writeAt(bytes, position);
      model.set(bytes, position);
    }
    expect(model.subarray(START).equals(memory.u8.subarray(address, address + SIZE - START))).toBe(true);
    descriptors.closeAll();
    mappings.unmapAll();
    expect(readFileSync(path).equals(model)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('refuses a mapping that does not fit, and says why', () => {
  const { mappings, descriptors, open } = setUp();
  const failure = { className: 'OutOfMemoryError', message: expect.stringContaining('no room to copy') };
  expect(() => mappings.map(open(), MapMode.READ_ONLY, 0, 1 << 21)).toThrow(expect.objectContaining(failure));
  descriptors.closeAll();
});
