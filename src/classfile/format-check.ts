/** Format checking (JVMS 4.8). It reads all that the parser left for later, so nothing can fail after it. */

import { checkClassAttributes, checkFieldAttributes, checkMethodAttributes } from './attribute-check.ts';
import { Access, type ClassFile, ClassFileError, type MemberInfo, type MethodInfo } from './class-file.ts';
import { checkClassFlags, checkFieldFlags, checkMethodFlags } from './flag-check.ts';
import type { LazyClassFile } from './members.ts';
import { NameCheck } from './name-check.ts';
import { checkPool } from './pool-check.ts';
import { malformed } from './reader.ts';

const OBJECT = 'java/lang/Object';
const MAX_ARGUMENT_SLOTS = 255;
const MAX_CODE_LENGTH = 0xffff;

export function checkFormat(file: LazyClassFile): void {
  if (file.access & Access.MODULE) {
    throw new ClassFileError('java/lang/NoClassDefFoundError', `${file.name} describes a module, not a class`);
  }
  const names = new NameCheck(file.pool, file.major);
  checkPool(file, names);
  checkClassFlags(file.name, file.access, file.major);
  checkSupertypes(file);
  for (const field of file.fields) {
    names.field(field.nameIndex, field.descriptorIndex);
    checkFieldFlags(field, file);
    checkFieldAttributes(field, file);
    field.forget();
  }
  for (const method of file.methods) {
    const parameterSlots = names.method(method.nameIndex, method.descriptorIndex);
    checkMethodFlags(method, file);
    checkBody(method, parameterSlots);
    checkMethodAttributes(method, file, names);
    method.forget();
  }
  checkDistinct('field', file.fields);
  checkDistinct('method', file.methods);
  checkClassAttributes(file, names);
}

function checkDistinct(what: string, members: readonly MemberInfo[]): void {
  if (members.length < 2) return;
  // Most names occur once, and need no set.
  const descriptors = new Map<string, string | Set<string>>();
  for (const { name, descriptor } of members) {
    const known = descriptors.get(name);
    const overloads = typeof known === 'string' ? new Set<string>().add(known) : known;
    if (overloads?.has(descriptor)) throw malformed(`Duplicate ${what} ${name} of type ${descriptor}`);
    descriptors.set(name, overloads?.add(descriptor) ?? descriptor);
  }
}

function checkSupertypes({ name, superName, interfaceNames, access }: ClassFile): void {
  for (const type of [name, superName, ...interfaceNames]) {
    if (type?.[0] === '[') throw malformed(`The array type ${type} cannot be defined or extended`);
  }
  if (superName === undefined && name !== OBJECT) throw malformed(`${name} has no superclass`);
  if (access & Access.INTERFACE && superName !== OBJECT) throw malformed(`An interface's superclass must be ${OBJECT}`);
  if (new Set(interfaceNames).size < interfaceNames.length) throw malformed(`Duplicate interface of ${name}`);
}

function checkBody({ name, access, code }: MethodInfo, parameterSlots: number): void {
  const argumentSlots = parameterSlots + (access & Access.STATIC ? 0 : 1);
  if (argumentSlots > MAX_ARGUMENT_SLOTS) throw malformed(`Method ${name} has too many arguments`);
  if (access & (Access.NATIVE | Access.ABSTRACT)) {
    if (code) throw malformed(`Method ${name} is native or abstract, yet has code`);
    return;
  }
  if (!code) throw malformed(`Method ${name} has no code, yet is neither native nor abstract`);
  const { length } = code.bytes;
  if (length === 0 || length > MAX_CODE_LENGTH) throw malformed(`Method ${name} has the illegal code length ${length}`);
  if (argumentSlots > code.maxLocals) throw malformed(`The arguments of method ${name} do not fit in its locals`);
  for (const { start, end, handler, catchType } of code.handlers) {
    if (start >= end || end > length || handler >= length) {
      throw malformed(`Method ${name} has an illegal exception handler range`);
    }
    if (catchType !== 0) code.pool.className(catchType);
  }
}
