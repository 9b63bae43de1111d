/** Format checks of the constant pool and of the bootstrap methods that it names (JVMS 4.4, 4.7.23). */

import type { ClassFile, Constant, DynamicRef, MemberRef } from './class-file.ts';
import type { LazyPool } from './constant-pool.ts';
import { checkClassName, checkField, checkMethod, checkMethodDescriptor } from './name-check.ts';
import { malformed } from './reader.ts';

const FIRST_VERSION: Partial<Record<Constant['tag'], number>> = {
  MethodHandle: 51,
  MethodType: 51,
  InvokeDynamic: 51,
  Dynamic: 55,
};
const LOADABLE = /^(Integer|Float|Long|Double|Class|String|MethodHandle|MethodType|Dynamic)$/;
const SHORTEST_SEQUENCES = /\xc0\x80|[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}/g;
/** Compilers before Java 1.4 could spend more bytes on a character than it needs. */
const ANY_SEQUENCES = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g;
const STRAY_BYTE = /[\0\x80-\xff]/;

export function checkPool(file: ClassFile, pool: LazyPool): void {
  for (let index = 1; index < pool.count; index++) {
    const tag = pool.tag(index);
    if (tag === 'Utf8') checkEncoding(pool.encodedText(index), file.major);
    else if (tag !== undefined) checkConstant(pool.get(index), file);
  }
  for (const bootstrap of file.bootstrapMethods) {
    if (pool.tag(bootstrap.handle) !== 'MethodHandle') throw malformed('A bootstrap method is not a method handle');
    for (const index of bootstrap.arguments) {
      if (!LOADABLE.test(pool.tag(index) ?? ''))
        throw malformed(`Bootstrap argument ${index} is not a loadable constant`);
    }
  }
}

function checkEncoding(encoded: string, major: number): void {
  if (!STRAY_BYTE.test(encoded)) return;
  if (STRAY_BYTE.test(encoded.replace(major <= 47 ? ANY_SEQUENCES : SHORTEST_SEQUENCES, ''))) {
    throw malformed('Illegal UTF-8 string in the constant pool');
  }
}

function checkConstant(constant: Constant, file: ClassFile): void {
  if (file.major < (FIRST_VERSION[constant.tag] ?? 0)) {
    throw malformed(`Class file version ${file.major} has no ${constant.tag} constants`);
  }
  switch (constant.tag) {
    case 'Module':
    case 'Package':
      throw malformed(`Only a module can have ${constant.tag} constants`);
    case 'Class':
      checkClassName(constant.name);
      break;
    case 'NameAndType':
      if (constant.descriptor[0] === '(') checkMethod(constant.name, constant.descriptor, file.major);
      else checkField(constant.name, constant.descriptor);
      break;
    case 'MethodType':
      checkMethodDescriptor(constant.descriptor);
      break;
    case 'MethodHandle':
      if (!suitsHandle(constant.kind, constant.member, file.major)) {
        throw malformed(
          `A method handle of kind ${constant.kind} cannot name the ${constant.member.tag} ${constant.member.name}`,
        );
      }
      break;
    case 'Dynamic':
    case 'InvokeDynamic':
      if (constant.bootstrapIndex >= file.bootstrapMethods.length) {
        throw malformed(`Bootstrap method ${constant.bootstrapIndex} is missing`);
      }
      checkReference(constant);
      break;
    case 'Fieldref':
    case 'Methodref':
    case 'InterfaceMethodref':
      checkReference(constant);
  }
}

/** The name and descriptor have their own entry and checks, so only their fit with the reference is left. */
function checkReference({ tag, name, descriptor }: MemberRef | DynamicRef): void {
  const wantsField = tag === 'Fieldref' || tag === 'Dynamic';
  if (wantsField === (descriptor[0] === '(') || (tag === 'Methodref' && name === '<clinit>')) {
    throw malformed(`A ${tag} constant cannot name ${name}:${descriptor}`);
  }
}

function suitsHandle(kind: number, { tag, name }: MemberRef, major: number): boolean {
  if (kind >= 1 && kind <= 4) return tag === 'Fieldref';
  if (kind === 8) return tag === 'Methodref' && name === '<init>';
  if (name[0] === '<') return false;
  if (kind === 6 || kind === 7) return tag === 'Methodref' || (tag === 'InterfaceMethodref' && major >= 52);
  return (kind === 5 && tag === 'Methodref') || (kind === 9 && tag === 'InterfaceMethodref');
}
