/**
 * The constant pool and bootstrap methods of a class being written. Each call returns an index, the same for equal
 * entries.
 */

import { encodeU2, encodeU4 } from './big-endian.ts';
import type { Constant, MemberRef } from './class-file.ts';
import { TAGS } from './constant-pool.ts';
import { malformed } from './reader.ts';

/** The kinds of method handle (JVMS 5.4.3.5). */
export const HandleKind = {
  getField: 1,
  getStatic: 2,
  putField: 3,
  putStatic: 4,
  invokeVirtual: 5,
  invokeStatic: 6,
  invokeSpecial: 7,
  newInvokeSpecial: 8,
  invokeInterface: 9,
} as const;

export interface RawAttribute {
  readonly name: string;
  readonly bytes: ArrayLike<number>;
}

/** A two-byte count, then the items. */
export function encodeList(items: readonly (readonly number[])[]): number[] {
  return encodeU2(items.length).concat(items.flat());
}

function modifiedUtf8(text: string): number[] {
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  return bytes;
}

export class PoolBuilder {
  /** The encoded entries of the `BootstrapMethods` attribute. */
  readonly bootstraps: number[][] = [];
  private readonly entries: number[][] = [];
  private readonly indices = new Map<string, number>();
  private readonly twoSlotIndices = new Set<number>();
  private count = 1;

  /** Any entry, well formed or not. */
  raw(tag: Constant['tag'], payload: readonly number[], key = payload.join()): number {
    const known = this.indices.get(`${tag} ${key}`);
    if (known !== undefined) return known;
    const index = this.count;
    const twoSlots = tag === 'Long' || tag === 'Double';
    if (twoSlots) this.twoSlotIndices.add(index);
    this.count += twoSlots ? 2 : 1;
    if (this.count > 0xffff) throw malformed('A class can have at most 65,534 constants');
    this.entries.push([TAGS.indexOf(tag)].concat(payload));
    this.indices.set(`${tag} ${key}`, index);
    return index;
  }

  utf8(text: string): number {
    const bytes = modifiedUtf8(text);
    if (bytes.length > 0xffff) throw malformed('A constant can have at most 65,535 bytes of text');
    return this.raw('Utf8', encodeU2(bytes.length).concat(bytes), `"${text}`);
  }

  int(value: number): number {
    return this.raw('Integer', encodeU4(value));
  }

  float(value: number): number {
    return this.raw('Float', [...new Uint8Array(Float32Array.of(value).buffer).reverse()]);
  }

  long(value: bigint): number {
    return this.raw('Long', [...new Uint8Array(BigInt64Array.of(value).buffer).reverse()]);
  }

  double(value: number): number {
    return this.raw('Double', [...new Uint8Array(Float64Array.of(value).buffer).reverse()]);
  }

  string(value: string): number {
    return this.raw('String', encodeU2(this.utf8(value)));
  }

  class(name: string): number {
    return this.raw('Class', encodeU2(this.utf8(name)));
  }

  nameAndType(name: string, descriptor: string): number {
    return this.raw('NameAndType', [this.utf8(name), this.utf8(descriptor)].flatMap(encodeU2));
  }

  member(tag: MemberRef['tag'], className: string, name: string, descriptor: string): number {
    return this.raw(tag, [this.class(className), this.nameAndType(name, descriptor)].flatMap(encodeU2));
  }

  methodType(descriptor: string): number {
    return this.raw('MethodType', encodeU2(this.utf8(descriptor)));
  }

  methodHandle(
    kind: number,
    className: string,
    name: string,
    descriptor: string,
    onInterface = kind === HandleKind.invokeInterface,
  ): number {
    const methodTag = onInterface ? 'InterfaceMethodref' : 'Methodref';
    const member = this.member(kind <= HandleKind.putStatic ? 'Fieldref' : methodTag, className, name, descriptor);
    return this.raw('MethodHandle', [kind, ...encodeU2(member)]);
  }

  /** Takes pool indices, and returns an index into `BootstrapMethods`. */
  bootstrap(handle: number, staticArguments: readonly number[] = []): number {
    return this.bootstraps.push(encodeU2(handle).concat(encodeList(staticArguments.map(encodeU2)))) - 1;
  }

  /** A dynamic constant. */
  dynamic(bootstrap: number, name: string, descriptor: string): number {
    const index = this.raw('Dynamic', [bootstrap, this.nameAndType(name, descriptor)].flatMap(encodeU2));
    if (descriptor === 'J' || descriptor === 'D') this.twoSlotIndices.add(index);
    return index;
  }

  callSite(bootstrap: number, name: string, descriptor: string): number {
    return this.raw('InvokeDynamic', [bootstrap, this.nameAndType(name, descriptor)].flatMap(encodeU2));
  }

  /** The operand-stack slots that loading an entry takes. */
  slotsAt(index: number): 1 | 2 {
    return this.twoSlotIndices.has(index) ? 2 : 1;
  }

  encodeAttributes(attributes: readonly RawAttribute[]): number[] {
    return encodeList(
      attributes.map(({ name, bytes }) => encodeU2(this.utf8(name)).concat(encodeU4(bytes.length), Array.from(bytes))),
    );
  }

  encode(): number[] {
    return encodeU2(this.count).concat(this.entries.flat());
  }
}
