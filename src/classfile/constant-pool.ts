/** The constant pool (JVMS 4.4): one scan finds the entries, and each is decoded on first use. */

import { s4, u2 } from './big-endian.ts';
import type { Constant, ConstantPool, DynamicRef, MemberRef } from './class-file.ts';
import { malformed, type Reader } from './reader.ts';

type Tag = Constant['tag'];

/** Entry kinds, indexed by their tag byte. */
export const TAGS: readonly (Tag | undefined)[] = [
  undefined,
  'Utf8',
  undefined,
  'Integer',
  'Float',
  'Long',
  'Double',
  'Class',
  'String',
  'Fieldref',
  'Methodref',
  'InterfaceMethodref',
  'NameAndType',
  undefined,
  undefined,
  'MethodHandle',
  'MethodType',
  'Dynamic',
  'InvokeDynamic',
  'Module',
  'Package',
];
const ENTRY_SIZES = [0, 0, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3];
/** The tag bytes that other entries refer to. */
export const UTF8 = 1;
export const CLASS = 7;
export const NAME_AND_TYPE = 12;

/** Few enough arguments for one call, even when the native stack is nearly full. */
const CHUNK = 1024;
const SHORT = 128;
/** An array for each short length. Strings are made much faster from these than from views of the bytes. */
const unitsByLength: number[][] = new Array(SHORT);

function decodeText(bytes: Uint8Array, start: number, length: number): string {
  if (length >= SHORT) return decodeAnyText(bytes, start, start + length);
  unitsByLength[length] ??= new Array(length);
  const units = unitsByLength[length];
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index];
    if (byte >= 0x80) return decodeAnyText(bytes, start, start + length);
    units[index] = byte;
  }
  return String.fromCharCode.apply(undefined, units);
}

/** Modified UTF-8 (JVMS 4.4.7) gives each UTF-16 unit one to three bytes. */
function decodeAnyText(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; ) {
    const units: number[] = [];
    while (at < end && units.length < CHUNK) {
      const lead = bytes[at++];
      let unit = lead < 0x80 ? lead : ((lead & 0x1f) << 6) | (bytes[at++] & 0x3f);
      if (lead >= 0xe0) unit = (unit << 6) | (bytes[at++] & 0x3f);
      units.push(unit);
    }
    text += String.fromCharCode.apply(undefined, units);
  }
  return text;
}

export class LazyPool implements ConstantPool {
  readonly count: number;
  readonly bytes: Uint8Array;
  /** Where each entry's tag byte is. Unusable indices hold 0, where the magic number reads as no tag. */
  readonly offsets: readonly number[];
  /** What has been decoded. A `Utf8` entry is kept as its text. */
  private readonly constants: (Constant | string | undefined)[];

  /** Leaves `reader` just after the pool. */
  constructor(reader: Reader) {
    const count = reader.u2();
    const bytes = reader.bytes;
    const offsets: number[] = new Array(count).fill(0);
    let at = reader.at;
    let index = 1;
    for (; index < count; index++) {
      offsets[index] = at;
      const tag = bytes[at];
      if (tag === UTF8) {
        at += 3 + ((bytes[at + 1] << 8) | bytes[at + 2]);
        continue;
      }
      const size = ENTRY_SIZES[tag];
      if (!size) throw malformed(at < bytes.length ? `Unknown constant tag ${tag}` : 'Truncated class file');
      if (size === 9) index++;
      at += size;
    }
    if (index !== count) throw malformed(`Illegal constant pool size ${count}`);
    reader.skip(at - reader.at);
    this.count = count;
    this.bytes = bytes;
    this.offsets = offsets;
    this.constants = new Array(count);
  }

  tag(index: number): Tag | undefined {
    return TAGS[this.bytes[this.offsets[index] ?? 0]];
  }

  get(index: number): Constant {
    if (this.bytes[this.offsets[index] ?? 0] === UTF8) return { tag: 'Utf8', value: this.utf8(index) };
    this.constants[index] ??= this.decode(index);
    return this.constants[index] as Constant;
  }

  utf8(index: number): string {
    const known = this.constants[index];
    if (typeof known === 'string') return known;
    const at = this.payload(index, UTF8);
    const text = decodeText(this.bytes, at + 2, u2(this.bytes, at));
    this.constants[index] = text;
    return text;
  }

  className(index: number): string {
    return this.utf8(u2(this.bytes, this.payload(index, CLASS)));
  }

  member(index: number): MemberRef {
    const tag = this.tag(index);
    if (tag !== 'Methodref' && tag !== 'Fieldref' && tag !== 'InterfaceMethodref') {
      throw this.wrongKind(index, 'field or method');
    }
    this.constants[index] ??= this.decodeMember(tag, this.offsets[index] + 1);
    return this.constants[index] as MemberRef;
  }

  dynamic(index: number): DynamicRef {
    const tag = this.tag(index);
    if (tag !== 'Dynamic' && tag !== 'InvokeDynamic') throw this.wrongKind(index, 'dynamic');
    return this.get(index) as DynamicRef;
  }

  /** Where the contents of an entry start. It must have this tag byte. */
  payload(index: number, tag: number): number {
    const at = this.offsets[index] ?? 0;
    if (this.bytes[at] !== tag) throw this.wrongKind(index, TAGS[tag] as string);
    return at + 1;
  }

  private wrongKind(index: number, wanted: string): Error {
    return malformed(`Constant pool index ${index} holds ${this.tag(index) ?? 'nothing'}, not a ${wanted} entry`);
  }

  private decodeMember(tag: MemberRef['tag'], at: number): MemberRef {
    const { bytes } = this;
    const classIndex = u2(bytes, at);
    const pair = this.payload(u2(bytes, at + 2), NAME_AND_TYPE);
    const name = this.utf8(u2(bytes, pair));
    return { tag, classIndex, className: this.className(classIndex), name, descriptor: this.utf8(u2(bytes, pair + 2)) };
  }

  private decode(index: number): Constant {
    const tag = this.tag(index) as Exclude<Tag, 'Utf8'> | undefined;
    if (tag === undefined) throw this.wrongKind(index, 'usable');
    const bytes = this.bytes;
    const at = this.offsets[index] + 1;
    const first = u2(bytes, at);
    switch (tag) {
      case 'String':
        return { tag, value: this.utf8(first) };
      case 'Integer':
      case 'Float':
        return { tag, bits: s4(bytes, at) };
      case 'Long':
      case 'Double':
        return { tag, bits: (BigInt(s4(bytes, at)) << 32n) | BigInt(s4(bytes, at + 4) >>> 0) };
      case 'Class':
      case 'Module':
      case 'Package':
        return { tag, name: this.utf8(first) };
      case 'NameAndType':
        return { tag, name: this.utf8(first), descriptor: this.utf8(u2(bytes, at + 2)) };
      case 'MethodType':
        return { tag, descriptor: this.utf8(first) };
      case 'MethodHandle': {
        const memberIndex = u2(bytes, at + 1);
        return { tag, kind: bytes[at], memberIndex, member: this.member(memberIndex) };
      }
      case 'Dynamic':
      case 'InvokeDynamic': {
        const pair = this.payload(u2(bytes, at + 2), NAME_AND_TYPE);
        const name = this.utf8(u2(bytes, pair));
        return { tag, bootstrapIndex: first, name, descriptor: this.utf8(u2(bytes, pair + 2)) };
      }
      default:
        return this.decodeMember(tag, at);
    }
  }
}
