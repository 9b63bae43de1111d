/**
 * Makes, reads and writes Java objects. Whatever makes one may collect, which invalidates every `Ref` not in a handle.
 */

import { storeReference } from '../heap/card-table.ts';
import type { Heap } from '../heap/heap.ts';
import {
  ArrayLayout,
  ClassLayout,
  HashState,
  Header,
  MirrorLayout,
  NULL,
  type Ref,
  Region,
  Register,
} from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from '../options/options.ts';
import { instanceBytes } from './classes/class-record.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Klass } from './classes/klass.ts';
import { Halt, JavaError } from './errors.ts';
import type { Events } from './events.ts';
import type { InternedStrings } from './interned-strings.ts';
import type { Library } from './library.ts';
import type { Metadata } from './metadata.ts';
import type { Handle, Thread, Value } from './threads/thread.ts';

/** HotSpot's limit. */
const MAX_ARRAY_LENGTH = 2 ** 31 - 3;

interface Parts {
  readonly options: VmOptions;
  readonly host: Host;
  readonly events: Events;
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly heap: Heap;
  readonly classes: ClassTable;
  readonly interned: InternedStrings;
  readonly library: Library;
  readonly initialiser: { link(klass: Klass): void };
  readonly scheduler: { readonly current: Thread };
}

export class Objects {
  private readonly memory: Memory;

  constructor(private readonly runtime: Parts) {
    this.memory = runtime.memory;
  }

  /** Keeps an object alive, and follows its moves, until the running native or task ends. */
  hold(ref: Ref): Handle {
    const handle = { ref };
    this.runtime.scheduler.current.handles.push(handle);
    return handle;
  }

  /** An instance with every field zero. The class must be linked, and its initialisation is the caller's affair. */
  newInstance(klass: Klass): Ref {
    return this.allocate(klass, instanceBytes(klass));
  }

  newArray(arrayClass: Klass, length: number): Ref {
    if (length < 0) throw new JavaError('NegativeArraySizeException', String(length));
    if (length > MAX_ARRAY_LENGTH) throw this.outOfMemory('Requested array size exceeds VM limit');
    const array = this.allocate(arrayClass, this.arrayBytes(arrayClass, length));
    this.memory.i32[(array + ArrayLayout.LENGTH) >> 2] = length;
    return array;
  }

  /** An instance or a small array that the program believes it has already, and so cannot be refused. */
  newOverdrawn(klass: Klass, length: number): Ref {
    const { i32 } = this.memory;
    const object = this.runtime.heap.allocateOverdrawn(
      klass.component ? this.arrayBytes(klass, length) : instanceBytes(klass),
    );
    if (object === NULL) {
      const advice = 'Raise -Xmx, or use -Xjit:escape=off.';
      throw new InputError(`The heap has no room for the objects that compiled code had not allocated. ${advice}`);
    }
    i32[(object + Header.CLASS) >> 2] = klass.address;
    if (klass.component) i32[(object + ArrayLayout.LENGTH) >> 2] = length;
    return object;
  }

  newPrimitiveArray(elementDescriptor: string, length: number): Ref {
    const { classes } = this.runtime;
    return this.newArray(classes.arrayOf(classes.primitive(elementDescriptor)), length);
  }

  /** An array of references, each made by `element`, which may allocate. */
  newReferenceArray<T>(component: Klass, items: readonly T[], element: (item: T) => Ref): Ref {
    const array = this.hold(this.newArray(this.runtime.classes.arrayOf(component), items.length));
    items.forEach((item, index) => {
      const ref = element(item);
      this.setRef(array.ref, ArrayLayout.ELEMENTS + 4 * index, ref);
    });
    return array.ref;
  }

  newMultiArray(arrayClass: Klass, lengths: readonly number[]): Ref {
    for (const length of lengths) if (length < 0) throw new JavaError('NegativeArraySizeException', String(length));
    return this.newRows(arrayClass, lengths, 0);
  }

  /** A shallow copy, with an identity of its own. */
  clone(original: Ref): Ref {
    const klass = this.runtime.classes.of(original);
    const bytes = klass.component ? this.arrayBytes(klass, this.length(original)) : instanceBytes(klass);
    const source = this.hold(original);
    const copy = this.allocate(klass, bytes);
    this.memory.u8.copyWithin(copy + Header.SIZE, source.ref + Header.SIZE, source.ref + bytes);
    return copy;
  }

  length(array: Ref): number {
    return this.memory.i32[(array + ArrayLayout.LENGTH) >> 2];
  }

  getRef(object: Ref, offset: number): Ref {
    return this.memory.i32[(object + offset) >> 2] as Ref;
  }

  setRef(object: Ref, offset: number, value: Ref): void {
    storeReference(this.memory, object + offset, value);
  }

  /** The value at an address. `type` is a field descriptor or a `Kind`. */
  read(address: number, type: string): Value {
    const { view } = this.memory;
    switch (type) {
      case 'V':
        return undefined;
      case 'Z':
      case 'B':
        return view.getInt8(address);
      case 'C':
        return view.getUint16(address, true);
      case 'S':
        return view.getInt16(address, true);
      case 'J':
        return view.getBigInt64(address, true);
      case 'F':
        return view.getFloat32(address, true);
      case 'D':
        return view.getFloat64(address, true);
      default:
        return view.getInt32(address, true);
    }
  }

  /** Stores a value at an address, with the write barrier if it is a reference. */
  write(address: number, type: string, value: Value | boolean): void {
    const { view } = this.memory;
    if (type === 'V') return;
    if (type === 'J') view.setBigInt64(address, BigInt(value as bigint), true);
    else if (type === 'Z') view.setInt8(address, Number(value) & 1);
    else if (type === 'B') view.setInt8(address, value as number);
    else if (type === 'C' || type === 'S') view.setInt16(address, value as number, true);
    else if (type === 'F') view.setFloat32(address, value as number, true);
    else if (type === 'D') view.setFloat64(address, value as number, true);
    else if (type === 'I') view.setInt32(address, Number(value), true);
    else this.setRef(NULL, address, value as Ref);
  }

  identityHash(object: Ref): number {
    const { i32 } = this.memory;
    const state = (object + Header.STATE) >> 2;
    while (i32[state] >>> 1 === 0) {
      // Xorshift, so that a run's hashes are the same each time.
      let bits = i32[HashState.ADDRESS >> 2] ^ HashState.SEED;
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      i32[HashState.ADDRESS >> 2] = bits ^ HashState.SEED;
      i32[state] |= bits & ~Header.INFLATED;
    }
    return i32[state] >>> 1;
  }

  /** The one string with this text. */
  intern(text: string): Ref {
    return this.runtime.interned.stringOf(text);
  }

  /** The cell of a class's `java.lang.Class`. */
  mirrorCell(klass: Klass): number {
    const { i32 } = this.memory;
    const cell = i32[(klass.address + ClassLayout.MIRROR_CELL) >> 2];
    if (i32[cell >> 2] === NULL) {
      const { classes, initialiser, library } = this.runtime;
      const mirrorClass = classes.boot('java/lang/Class');
      initialiser.link(mirrorClass);
      const mirror = this.hold(this.newInstance(mirrorClass));
      i32[(mirror.ref + MirrorLayout.CLASS) >> 2] = klass.address;
      library.fillMirror(mirror, klass);
      storeReference(this.memory, cell, mirror.ref);
    }
    return cell;
  }

  mirror(klass: Klass): Ref {
    return this.runtime.metadata.readCell(this.mirrorCell(klass));
  }

  classOfMirror(mirror: Ref): Klass {
    return this.runtime.classes.at(this.memory.i32[(mirror + MirrorLayout.CLASS) >> 2]);
  }

  /** An array with the lengths from `depth` on. */
  private newRows(arrayClass: Klass, lengths: readonly number[], depth: number): Ref {
    const length = lengths[depth];
    if (depth === lengths.length - 1) return this.newArray(arrayClass, length);
    const array = this.hold(this.newArray(arrayClass, length));
    for (let index = 0; index < length; index++) {
      const row = this.newRows(arrayClass.component as Klass, lengths, depth + 1);
      this.setRef(array.ref, ArrayLayout.ELEMENTS + 4 * index, row);
    }
    this.runtime.scheduler.current.handles.pop();
    return array.ref;
  }

  private arrayBytes({ address }: Klass, length: number): number {
    const { i32 } = this.memory;
    const elementBytes = 1 << i32[(address + ClassLayout.ELEMENT_SHIFT) >> 2];
    const bytes = i32[(address + ClassLayout.SIZE) >> 2] + length * elementBytes;
    return Math.ceil(bytes / Header.ALIGNMENT) * Header.ALIGNMENT;
  }

  private allocate(klass: Klass, bytes: number): Ref {
    const { i32 } = this.memory;
    let object = i32[Register.ALLOCATION_TOP >> 2] as Ref;
    if (object + bytes <= i32[Register.ALLOCATION_LIMIT >> 2]) i32[Register.ALLOCATION_TOP >> 2] = object + bytes;
    else object = bytes < Region.END ? this.runtime.heap.allocate(bytes) : NULL;
    if (object === NULL) throw this.outOfMemory('Java heap space');
    i32[(object + Header.CLASS) >> 2] = klass.address;
    return object;
  }

  /** Under `-XX:+ExitOnOutOfMemoryError`, ends the VM with HotSpot's words and exit code. */
  outOfMemory(message: string): JavaError | Halt {
    this.runtime.events.emit('heapFull', message);
    if (!this.runtime.options.exitsWhenFull) return new JavaError('OutOfMemoryError', message);
    this.runtime.host.stdout.write(
      new TextEncoder().encode(`Terminating due to java.lang.OutOfMemoryError: ${message}\n`),
    );
    return new Halt(3);
  }
}
