/** Readers for the attributes that stack traces and reflection need (JVMS 4.7). Bad contents throw `ClassFileError`. */

import type { Attribute, ClassFile, Code, ConstantPool, MethodInfo } from './class-file.ts';
import { malformed, Reader } from './reader.ts';

export interface Attributed {
  readonly attributes: readonly Attribute[];
}

export interface InnerClass {
  /** The constant-pool indices of the two classes. `outerIndex` is 0 for a local or anonymous class. */
  readonly innerIndex: number;
  readonly outerIndex: number;
  readonly innerName: string;
  readonly outerName: string | undefined;
  /** Undefined for an anonymous class. */
  readonly simpleName: string | undefined;
  readonly access: number;
}

export interface EnclosingMethod {
  readonly classIndex: number;
  readonly className: string;
  /** Undefined when the class is declared in an initialiser. */
  readonly method: { readonly name: string; readonly descriptor: string } | undefined;
}

export interface RecordComponent extends Attributed {
  readonly name: string;
  readonly descriptor: string;
}

export interface MethodParameter {
  readonly name: string | undefined;
  readonly access: number;
}

export function attributeReader(attribute: Attribute): Reader {
  return new Reader(attribute.bytes, attribute.name);
}

export function findAttribute({ attributes }: Attributed, name: string): Reader | undefined {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index].name === name) return attributeReader(attributes[index]);
  }
  return undefined;
}

export function readAttributes(reader: Reader, pool: ConstantPool): Attribute[] {
  const attributes: Attribute[] = new Array(reader.u2());
  for (let index = 0; index < attributes.length; index++) {
    attributes[index] = { name: pool.utf8(reader.u2()), bytes: reader.take(reader.u4()) };
  }
  return attributes;
}

function optionalUtf8(file: ClassFile, index: number): string | undefined {
  return index === 0 ? undefined : file.pool.utf8(index);
}

/** The source line of an offset in the class file's own code, or -1. */
export function lineNumberAt(_file: ClassFile, code: Code, offset: number): number {
  let nearest = -1;
  let line = -1;
  for (const attribute of code.attributes) {
    if (attribute.name !== 'LineNumberTable') continue;
    const reader = attributeReader(attribute);
    for (let left = reader.u2(); left > 0; left--) {
      const start = reader.u2();
      const candidate = reader.u2();
      // Among entries with one start, HotSpot takes the first for an exact match and the last otherwise.
      if (start === offset) return candidate;
      if (start < offset && start >= nearest) {
        nearest = start;
        line = candidate;
      }
    }
  }
  return line;
}

/** The name that `javac -g` recorded for a local at an offset in the class file's own code. */
export function localVariableName(code: Code, slot: number, offset: number): string | undefined {
  for (const attribute of code.attributes) {
    if (attribute.name !== 'LocalVariableTable') continue;
    const reader = attributeReader(attribute);
    for (let left = reader.u2(); left > 0; left--) {
      const start = reader.u2();
      const end = start + reader.u2();
      const name = reader.u2();
      reader.skip(2);
      if (reader.u2() === slot && start <= offset && offset <= end) return code.pool.utf8(name);
    }
  }
  return undefined;
}

export function readInnerClasses(file: ClassFile): InnerClass[] {
  const reader = findAttribute(file, 'InnerClasses');
  if (!reader) return [];
  return reader.list(() => {
    const innerIndex = reader.u2();
    const outerIndex = reader.u2();
    return {
      innerIndex,
      outerIndex,
      innerName: file.pool.className(innerIndex),
      outerName: outerIndex === 0 ? undefined : file.pool.className(outerIndex),
      simpleName: optionalUtf8(file, reader.u2()),
      access: reader.u2(),
    };
  });
}

export function readEnclosingMethod(file: ClassFile): EnclosingMethod | undefined {
  const reader = file.major >= 49 ? findAttribute(file, 'EnclosingMethod') : undefined;
  if (!reader) return undefined;
  const classIndex = reader.u2();
  const methodIndex = reader.u2();
  const method = methodIndex === 0 ? undefined : file.pool.get(methodIndex);
  if (method && method.tag !== 'NameAndType') throw malformed('The EnclosingMethod attribute names no method');
  return { classIndex, className: file.pool.className(classIndex), method };
}

/** Undefined unless the class has a `Record` attribute. */
export function readRecordComponents(file: ClassFile): RecordComponent[] | undefined {
  const reader = file.major >= 60 ? findAttribute(file, 'Record') : undefined;
  return reader?.list(() => ({
    name: file.pool.utf8(reader.u2()),
    descriptor: file.pool.utf8(reader.u2()),
    attributes: readAttributes(reader, file.pool),
  }));
}

/** The class names in a method's `throws` clause. */
export function readExceptions(file: ClassFile, method: MethodInfo): string[] {
  const reader = findAttribute(method, 'Exceptions');
  return reader?.list(() => file.pool.className(reader.u2())) ?? [];
}

/** Loading leaves the names unchecked, as HotSpot does, so this is where a bad one is found. */
export function readMethodParameters(file: ClassFile, method: MethodInfo): MethodParameter[] | undefined {
  const reader = findAttribute(method, 'MethodParameters');
  if (!reader) return undefined;
  return Array.from({ length: reader.u1() }, () => ({ name: optionalUtf8(file, reader.u2()), access: reader.u2() }));
}

/** The generic signature of the class itself, or of one of its fields, methods or record components. */
export function readSignature(file: ClassFile, owner: Attributed): string | undefined {
  const reader = file.major >= 49 ? findAttribute(owner, 'Signature') : undefined;
  return reader && file.pool.utf8(reader.u2());
}
