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
const NOT_ASCII = /[\x80-\xff]/;
const MULTIBYTE = /[\xc0-\xdf].|[\xe0-\xef]../gs;
/** Few enough arguments for one call, even when the native stack is nearly full. */
const CHUNK = 2048;

/** One character a byte. */
function byteString(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(end, at + CHUNK)));
  }
  return text;
}

function decodeSequence(sequence: string): string {
  const head = ((sequence.charCodeAt(0) & 0x1f) << 6) | (sequence.charCodeAt(1) & 0x3f);
  return String.fromCharCode(sequence.length === 2 ? head : (head << 6) | (sequence.charCodeAt(2) & 0x3f));
}

export class LazyPool implements ConstantPool {
  readonly count: number;
  private readonly bytes: Uint8Array;
  /** Where each entry's tag byte is. Unusable indices hold 0, where the magic number reads as no tag. */
  private readonly offsets: Uint32Array;
  private readonly strings: (string | undefined)[];
  private readonly constants: (Constant | undefined)[];

  /** Leaves `reader` just after the pool. */
  constructor(reader: Reader) {
    const count = reader.u2();
    const bytes = reader.bytes;
    const offsets = new Uint32Array(count);
    let at = reader.at;
    let index = 1;
    for (; index < count; index++) {
      offsets[index] = at;
      const tag = bytes[at];
      if (tag === 1) {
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
    this.strings = new Array(count);
    this.constants = new Array(count);
  }

  tag(index: number): Tag | undefined {
    return TAGS[this.bytes[this.offsets[index] ?? 0]];
  }

  get(index: number): Constant {
    this.constants[index] ??= this.decode(index);
    return this.constants[index];
  }

  utf8(index: number): string {
    let text = this.strings[index];
    if (text === undefined) {
      text = this.encodedText(index);
      if (NOT_ASCII.test(text)) text = text.replace(MULTIBYTE, decodeSequence);
      this.strings[index] = text;
    }
    return text;
  }

  /** The undecoded bytes of a `Utf8` entry, one character each. */
  encodedText(index: number): string {
    const at = this.payload(index, 'Utf8');
    return byteString(this.bytes, at + 2, at + 2 + u2(this.bytes, at));
  }

  className(index: number): string {
    return this.utf8(u2(this.bytes, this.payload(index, 'Class')));
  }

  member(index: number): MemberRef {
    const tag = this.tag(index);
    if (tag !== 'Methodref' && tag !== 'Fieldref' && tag !== 'InterfaceMethodref') {
      throw this.wrongKind(index, 'field or method');
    }
    return this.get(index) as MemberRef;
  }

  dynamic(index: number): DynamicRef {
    const tag = this.tag(index);
    if (tag !== 'Dynamic' && tag !== 'InvokeDynamic') throw this.wrongKind(index, 'dynamic');
    return this.get(index) as DynamicRef;
  }

  private payload(index: number, tag: Tag): number {
    const at = this.offsets[index] ?? 0;
    if (TAGS[this.bytes[at]] !== tag) throw this.wrongKind(index, tag);
    return at + 1;
  }

  private wrongKind(index: number, wanted: string): Error {
    return malformed(`Constant pool index ${index} holds ${this.tag(index) ?? 'nothing'}, not a ${wanted} entry`);
  }

  private decode(index: number): Constant {
    const tag = this.tag(index);
    if (tag === undefined) throw this.wrongKind(index, 'usable');
    const bytes = this.bytes;
    const at = this.offsets[index] + 1;
    const first = u2(bytes, at);
    switch (tag) {
      case 'Utf8':
        return { tag, value: this.utf8(index) };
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
    }
    const pair = this.payload(u2(bytes, at + 2), 'NameAndType');
    const name = this.utf8(u2(bytes, pair));
    const descriptor = this.utf8(u2(bytes, pair + 2));
    if (tag === 'Dynamic' || tag === 'InvokeDynamic') return { tag, bootstrapIndex: first, name, descriptor };
    return { tag, classIndex: first, className: this.className(first), name, descriptor };
  }
}
