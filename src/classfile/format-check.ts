/** Format checking (JVMS 4.8). It reads all that the parser left for later, so nothing can fail after it. */

import { checkClassAttributes, checkFieldAttributes, checkMethodAttributes } from './attribute-check.ts';
import { Access, type ClassFile, ClassFileError, type MemberInfo, type MethodInfo } from './class-file.ts';
import type { LazyPool } from './constant-pool.ts';
import { parameterSlots } from './descriptors.ts';
import { checkClassFlags, checkFieldFlags, checkMethodFlags } from './flag-check.ts';
import { checkField, checkMethod } from './name-check.ts';
import { checkPool } from './pool-check.ts';
import { malformed } from './reader.ts';

const OBJECT = 'java/lang/Object';
const MAX_ARGUMENT_SLOTS = 255;
const MAX_CODE_LENGTH = 0xffff;

export function checkFormat(file: ClassFile, pool: LazyPool): void {
  if (file.access & Access.MODULE) {
    throw new ClassFileError('java/lang/NoClassDefFoundError', `${file.name} describes a module, not a class`);
  }
  checkPool(file, pool);
  checkClassFlags(file.name, file.access, file.major);
  checkSupertypes(file);
  for (const field of file.fields) {
    checkField(field.name, field.descriptor);
    checkFieldFlags(field, file);
    checkFieldAttributes(field, file);
  }
  for (const method of file.methods) {
    checkMethod(method.name, method.descriptor, file.major);
    checkMethodFlags(method, file);
    checkBody(method);
    checkMethodAttributes(method, file);
  }
  checkDistinct('field', file.fields.map(memberKey));
  checkDistinct('method', file.methods.map(memberKey));
  checkClassAttributes(file);
}

function memberKey({ name, descriptor }: MemberInfo): string {
  // No name has a semicolon, so different members cannot share a key.
  return `${name}; ${descriptor}`;
}

function checkDistinct(what: string, keys: readonly string[]): void {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) throw malformed(`Duplicate ${what} ${key.replace(';', ' of type')}`);
    seen.add(key);
  }
}

function checkSupertypes({ name, superName, interfaceNames, access }: ClassFile): void {
  for (const type of [name, superName, ...interfaceNames]) {
    if (type?.[0] === '[') throw malformed(`The array type ${type} cannot be defined or extended`);
  }
  if (superName === undefined && name !== OBJECT) throw malformed(`${name} has no superclass`);
  if (access & Access.INTERFACE && superName !== OBJECT) throw malformed(`An interface's superclass must be ${OBJECT}`);
  checkDistinct('interface', interfaceNames);
}

function checkBody({ name, descriptor, access, code }: MethodInfo): void {
  const argumentSlots = parameterSlots(descriptor) + (access & Access.STATIC ? 0 : 1);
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
