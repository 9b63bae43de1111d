import { createHeap, memoryBytes } from '../../src/heap/create-heap.ts';
import { ArrayLayout, Card, ClassLayout, Header, Region, Register, Shape } from '../../src/heap/layout.ts';
import { Memory } from '../../src/heap/memory.ts';
import { WeakRoots } from '../../src/heap/weak-roots.ts';

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const COLLECTORS = ['generational', 'compact'];
const CELLS = 4;
/** The first roots are cells in the memory, and the rest are reached through `updateRoots`. */
export const ROOTS = 8;

const instance = (size, references, shape = Shape.INSTANCE, referent = 0) => ({ size, shape, references, referent });
const array = (size, shift, shape = Shape.PRIMITIVE_ARRAY) => ({ size, shape, shift, references: [] });

/** Made-up classes. `wide` spans three cards. */
export const CLASSES = {
  empty: instance(8, []),
  node: instance(24, [8, 16]),
  wide: instance(1200, [8, 508, 512, 1196]),
  weak: instance(24, [12], Shape.WEAK_REFERENCE, 8),
  phantom: instance(24, [12], Shape.WEAK_REFERENCE, 8),
  soft: instance(24, [8], Shape.SOFT_REFERENCE, 16),
  bytes: array(ArrayLayout.ELEMENTS, 0),
  longs: array(ArrayLayout.WIDE_ELEMENTS, 3),
  objects: array(ArrayLayout.ELEMENTS, 2, Shape.REFERENCE_ARRAY),
};
for (const [index, type] of Object.values(CLASSES).entries()) type.record = Region.METADATA + 256 * index;

export const sizeOf = (type, length = 0) => (type.size + (length << (type.shift ?? 0)) + 7) & ~7;
export const element = (index) => ArrayLayout.ELEMENTS + 4 * index;

/** Uses a heap as the engines do: inline allocation, the write barrier, and roots of both kinds. */
export class Mutator {
  collections = [];
  cleared = [];
  weakRoots = new WeakRoots((reference) => this.read(reference, Header.CLASS) === CLASSES.phantom.record);
  frames = new Array(ROOTS - CELLS).fill(0);

  constructor(collector, maxBytes, stress = false) {
    const options = { collector, maxBytes, stress };
    this.memory = new Memory(memoryBytes(options));
    this.i32 = this.memory.i32;
    for (const type of Object.values(CLASSES)) this.define(type);
    const client = {
      weakRoots: this.weakRoots,
      rootsEnd: () => Region.ROOTS + 4 * CELLS,
      updateRoots: (forward) => {
        this.frames = this.frames.map((ref) => forward(ref));
      },
      referenceCleared: (reference) => this.cleared.push(this.read(reference, Header.STATE)),
      collected: (collection) => this.collections.push(collection),
    };
    let clock = 0;
    this.heap = createHeap(this.memory, options, client, () => clock++);
  }

  define({ record, size, shape, shift = 0, references, referent = 0 }) {
    this.write(record, ClassLayout.SIZE, size);
    this.write(record, ClassLayout.SHAPE, shape);
    this.write(record, ClassLayout.ELEMENT_SHIFT, shift);
    this.write(record, ClassLayout.REFERENT_OFFSET, referent);
    this.write(record, ClassLayout.REFERENCE_OFFSETS, record + ClassLayout.VTABLE);
    this.i32.set(references, (record + ClassLayout.VTABLE) >> 2);
  }

  read(object, offset) {
    return this.i32[(object + offset) >> 2];
  }

  write(object, offset, value) {
    this.i32[(object + offset) >> 2] = value;
  }

  store(object, offset, ref) {
    this.write(object, offset, ref);
    this.memory.u8[Region.CARD_TABLE + ((object + offset) >>> Card.SHIFT)] = Card.DIRTY;
  }

  root(index) {
    return index < CELLS ? this.read(Region.ROOTS, 4 * index) : this.frames[index - CELLS];
  }

  setRoot(index, ref) {
    if (index < CELLS) this.store(Region.ROOTS, 4 * index, ref);
    else this.frames[index - CELLS] = ref;
  }

  /** Gives 0 when the heap is full. The state word is the object's name in these tests. */
  create(type, state = 0, length = 0) {
    const bytes = sizeOf(type, length);
    let object = this.read(Register.ALLOCATION_TOP, 0);
    if (object + bytes <= this.read(Register.ALLOCATION_LIMIT, 0))
      this.write(Register.ALLOCATION_TOP, 0, object + bytes);
    else object = this.heap.allocate(bytes);
    if (object === 0) return 0;
    for (let offset = 0; offset < bytes; offset += 4) {
      if (this.read(object, offset) !== 0) throw new Error(`Byte ${offset} of a new object is not zero.`);
    }
    this.write(object, Header.CLASS, type.record);
    this.write(object, Header.STATE, state);
    if (type.shift !== undefined) this.write(object, ArrayLayout.LENGTH, length);
    return object;
  }

  /** Puts up to `count` nodes in front of the list in a root, and gives how many fitted. */
  prepend(root, count) {
    for (let made = 0; made < count; made++) {
      const node = this.create(CLASSES.node, made);
      if (node === 0) return made;
      this.write(node, 8, this.root(root));
      this.setRoot(root, node);
    }
    return count;
  }

  listLength(root) {
    let length = 0;
    for (let node = this.root(root); node !== 0; node = this.read(node, 8)) length++;
    return length;
  }

  /** Allocates garbage until there have been `count` more collections, and tells whether it all fitted. */
  churn(count) {
    for (const goal = this.collections.length + count; this.collections.length < goal; ) {
      if (this.create(CLASSES.node, -1) === 0) return false;
    }
    return true;
  }
}
