/**
 * `Unsafe`. An address is an object's own plus an offset, and a static field has a null base. Its reads, writes and
 * exchanges are templates: see jit/templates/unsafe.wat.
 */

import { Access } from '../../../classfile/class-file.ts';
import { ArrayLayout, type Ref, Region } from '../../../heap/layout.ts';
import { elementsOffset } from '../../../runtime/classes/class-record.ts';
import { sizeOfType } from '../../../runtime/classes/field-layout.ts';
import { ClassState } from '../../../runtime/classes/klass.ts';
import { JavaError, Thrown } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk } from '../jdk.ts';
import { instantiate } from '../reflection/invocation.ts';
import { fieldOf } from '../reflection/members.ts';
import { staticBaseOf } from './static-bases.ts';

const PLACE = 'Ljava/lang/Object;J';
const CLASS = 'Ljava/lang/Class;';
const FIELD = 'Ljava/lang/reflect/Field;';

/**
 * The constants that HotSpot writes into `UnsafeConstants`. Addresses are given 64 bits, as `sun.arch.data.model` says.
 */
export const UNSAFE_CONSTANTS = { ADDRESS_SIZE0: 8, PAGE_SIZE: 4096, UNALIGNED_ACCESS: 1 } as const;

function layoutNatives(jdk: Jdk): Natives {
  const { initialiser, objects, host } = jdk.runtime;
  const elementOf = (mirror: Ref): string => {
    const { component } = jdk.classOf(mirror);
    if (!component) throw new JavaError('IllegalArgumentException', 'not an array class');
    return component.descriptor;
  };
  const offsetOf = (reflected: Ref, isStatic: boolean): bigint => {
    const { access, offset } = fieldOf(jdk, nonNull(reflected));
    if (((access & Access.STATIC) !== 0) !== isStatic) throw new JavaError('IllegalArgumentException');
    return BigInt(offset);
  };
  return {
    [`arrayBaseOffset0(${CLASS})I`]: (_: Ref, mirror: Ref) => elementsOffset(elementOf(mirror)),
    [`arrayIndexScale0(${CLASS})I`]: (_: Ref, mirror: Ref) => sizeOfType(elementOf(mirror)),
    [`objectFieldOffset0(${FIELD})J`]: (_: Ref, field: Ref) => offsetOf(field, false),
    [`staticFieldOffset0(${FIELD})J`]: (_: Ref, field: Ref) => offsetOf(field, true),
    [`staticFieldBase0(${FIELD})Ljava/lang/Object;`]: (_: Ref, field: Ref) =>
      staticBaseOf(jdk, fieldOf(jdk, nonNull(field)).owner),
    [`objectFieldOffset1(${CLASS}Ljava/lang/String;)J`](_: Ref, mirror: Ref, name: Ref) {
      const text = jdk.text(name);
      const field = jdk.classOf(mirror).fields.find((candidate) => candidate.name === text);
      if (!field) throw new JavaError('InternalError', text);
      return BigInt(field.offset);
    },
    [`shouldBeInitialized0(${CLASS})Z`]: (_: Ref, mirror: Ref) => jdk.classOf(mirror).state !== ClassState.INITIALISED,
    [`ensureClassInitialized0(${CLASS})V`]: (_: Ref, mirror: Ref) => initialiser.initialise(jdk.classOf(mirror)),
    [`allocateInstance(${CLASS})Ljava/lang/Object;`]: (_: Ref, mirror: Ref) => instantiate(jdk, jdk.classOf(mirror)),
    'throwException(Ljava/lang/Throwable;)V'(_: Ref, throwable: Ref) {
      throw new Thrown(objects.hold(nonNull(throwable)));
    },
    'getLoadAverage0([DI)I'(_: Ref, array: Ref, count: number) {
      const loads = host.meters?.loadAverages()?.slice(0, Math.min(count, objects.length(array)));
      for (const [index, load] of loads?.entries() ?? [])
        objects.write(array + ArrayLayout.WIDE_ELEMENTS + 8 * index, 'D', load);
      return loads?.length ?? -1;
    },
  };
}

function memoryNatives({ runtime }: Jdk): Natives {
  const { nativeMemory, offHeap } = runtime;
  const { u8 } = runtime.memory;
  const range = (base: Ref, offset: bigint, bytes: bigint): [start: number, end: number] => {
    const start = base + Number(offset);
    if (start < 0 || start + Number(bytes) > u8.length) {
      throw new JavaError('InternalError', 'a fault occurred in an unsafe memory access operation');
    }
    return [start, start + Number(bytes)];
  };
  const sizeOfBlock = (address: bigint): number => {
    try {
      return nativeMemory.sizeOf(Number(address));
    } catch (error) {
      throw new JavaError('InternalError', (error as Error).message);
    }
  };
  const allocate = (bytes: bigint): number => {
    const address = offHeap.allocate(Number(bytes));
    if (address !== 0) return address;
    const room = `${nativeMemory.freeBytes} of the ${Region.HEAP - Region.NATIVE} bytes outside the heap are free`;
    throw new JavaError('OutOfMemoryError', `Unable to allocate ${bytes} bytes: ${room}`);
  };
  return {
    'allocateMemory0(J)J': (_: Ref, bytes: bigint) => BigInt(allocate(bytes)),
    'freeMemory0(J)V'(_: Ref, address: bigint) {
      sizeOfBlock(address);
      nativeMemory.free(Number(address));
    },
    'reallocateMemory0(JJ)J'(_: Ref, address: bigint, bytes: bigint) {
      const kept = Math.min(sizeOfBlock(address), Number(bytes));
      const moved = allocate(bytes);
      u8.copyWithin(moved, Number(address), Number(address) + kept);
      nativeMemory.free(Number(address));
      return BigInt(moved);
    },
    [`setMemory0(${PLACE}JB)V`]: (_: Ref, base: Ref, offset: bigint, bytes: bigint, value: number) =>
      void u8.fill(value, ...range(base, offset, bytes)),
    [`copyMemory0(${PLACE}${PLACE}J)V`]: (
      _: Ref,
      from: Ref,
      fromOffset: bigint,
      to: Ref,
      toOffset: bigint,
      bytes: bigint,
    ) => void u8.copyWithin(range(to, toOffset, bytes)[0], ...range(from, fromOffset, bytes)),
    [`copySwapMemory0(${PLACE}${PLACE}JJ)V`](
      _: Ref,
      from: Ref,
      fromOffset: bigint,
      to: Ref,
      toOffset: bigint,
      bytes: bigint,
      size: bigint,
    ) {
      const [start, end] = range(to, toOffset, bytes);
      u8.copyWithin(start, ...range(from, fromOffset, bytes));
      const step = Number(size);
      for (let element = start; element < end; element += step) {
        for (let low = element, high = element + step - 1; low < high; low++, high--)
          [u8[low], u8[high]] = [u8[high], u8[low]];
      }
    },
  };
}

export function unsafeNatives(jdk: Jdk): Natives {
  return { ...layoutNatives(jdk), ...memoryNatives(jdk) };
}
