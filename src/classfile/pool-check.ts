/** Format checks of the constant pool and of the bootstrap methods that it names (JVMS 4.4, 4.7.23). */

import { u2 } from './big-endian.ts';
import type { MemberRef } from './class-file.ts';
import { CLASS, NAME_AND_TYPE, TAGS, UTF8 } from './constant-pool.ts';
import type { LazyClassFile } from './members.ts';
import type { NameCheck } from './name-check.ts';
import { malformed } from './reader.ts';

const LOADABLE = ['Integer', 'Float', 'Long', 'Double', 'Class', 'String', 'MethodHandle', 'MethodType', 'Dynamic'];

export function checkPool(file: LazyClassFile, names: NameCheck): void {
  const { pool, major } = file;
  const { bytes, offsets } = pool;
  for (let index = 1; index < offsets.length; index++) {
    const at = offsets[index];
    if (bytes[at] === UTF8) checkEncoding(bytes, at + 3, at + 3 + u2(bytes, at + 1), major);
    else checkConstant(file, index, names);
  }
  for (const bootstrap of file.bootstrapMethods) {
    if (pool.tag(bootstrap.handle) !== 'MethodHandle') throw malformed('A bootstrap method is not a method handle');
    for (const index of bootstrap.arguments) {
      if (!LOADABLE.includes(pool.tag(index) ?? ''))
        throw malformed(`Bootstrap argument ${index} is not a loadable constant`);
    }
  }
}

function checkEncoding(bytes: Uint8Array, start: number, end: number, major: number): void {
  for (let at = start; at < end; at++) {
    if (((bytes[at] - 1) & 0xff) >= 0x7f) at += checkSequence(bytes, at, end, major);
  }
}

/** Returns how many bytes follow the first of a character that is not plain ASCII. */
function checkSequence(bytes: Uint8Array, at: number, end: number, major: number): number {
  const lead = bytes[at];
  const following = lead >= 0xe0 ? 2 : 1;
  const isWhole =
    lead >= 0xc0 && lead < 0xf0 && at + following < end && bytes[at + 1] >> 6 === 2 && bytes[at + following] >> 6 === 2;
  const isShortest = lead === 0xc0 ? bytes[at + 1] === 0x80 : lead !== 0xc1 && (lead !== 0xe0 || bytes[at + 1] >= 0xa0);
  // Compilers before Java 1.4 could spend more bytes on a character than it needs.
  if (!isWhole || !(isShortest || major <= 47)) throw malformed('Illegal UTF-8 string in the constant pool');
  return following;
}

function checkConstant(file: LazyClassFile, index: number, names: NameCheck): void {
  const { pool, major } = file;
  const { bytes } = pool;
  const at = pool.offsets[index];
  const tag = TAGS[bytes[at]];
  const first = u2(bytes, at + 1);
  switch (tag) {
    case 'NameAndType': {
      const descriptor = u2(bytes, at + 3);
      if (names.looksLikeMethod(descriptor)) names.method(first, descriptor);
      else names.field(first, descriptor);
      return;
    }
    case 'Methodref':
    case 'Fieldref':
    case 'InterfaceMethodref':
      pool.payload(first, CLASS);
      checkReference(file, tag, u2(bytes, at + 3), names);
      return;
    case 'Class':
      names.className(first);
      return;
    case 'String':
      pool.payload(first, UTF8);
      return;
    case 'MethodType':
      names.methodDescriptor(first);
      break;
    case 'MethodHandle':
      checkHandle(bytes[at + 1], pool.member(u2(bytes, at + 2)), major);
      break;
    case 'Dynamic':
    case 'InvokeDynamic':
      checkReference(file, tag, u2(bytes, at + 3), names);
      if (major >= 51 && first >= file.bootstrapMethods.length) throw malformed(`Bootstrap method ${first} is missing`);
      break;
    case 'Module':
    case 'Package':
      throw malformed(`Only a module can have ${tag} constants`);
    default:
      return;
  }
  if (major < (tag === 'Dynamic' ? 55 : 51)) throw malformed(`Class file version ${major} has no ${tag} constants`);
}

/** The name and descriptor have their own entry and checks, so only their fit with the reference is left. */
function checkReference({ pool }: LazyClassFile, tag: string, nameAndType: number, names: NameCheck): void {
  const pair = pool.payload(nameAndType, NAME_AND_TYPE);
  const name = u2(pool.bytes, pair);
  const descriptor = u2(pool.bytes, pair + 2);
  const wantsField = tag === 'Fieldref' || tag === 'Dynamic';
  if (
    wantsField === names.looksLikeMethod(descriptor) ||
    (tag === 'Methodref' && names.initialiserName(name) === '<clinit>')
  ) {
    throw malformed(`A ${tag} constant cannot name ${pool.utf8(name)}:${pool.utf8(descriptor)}`);
  }
}

function checkHandle(kind: number, member: MemberRef, major: number): void {
  if (suitsHandle(kind, member, major)) return;
  throw malformed(`A method handle of kind ${kind} cannot name the ${member.tag} ${member.name}`);
}

function suitsHandle(kind: number, { tag, name }: MemberRef, major: number): boolean {
  if (kind >= 1 && kind <= 4) return tag === 'Fieldref';
  if (kind === 8) return tag === 'Methodref' && name === '<init>';
  if (name[0] === '<') return false;
  if (kind === 6 || kind === 7) return tag === 'Methodref' || (tag === 'InterfaceMethodref' && major >= 52);
  return (kind === 5 && tag === 'Methodref') || (kind === 9 && tag === 'InterfaceMethodref');
}
