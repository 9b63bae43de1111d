/** Finds the constant-pool indices in code and in attributes (JVMS 4.7), to follow them or to renumber them. */

import { u2 } from '../../classfile/big-endian.ts';
import type { Attribute } from '../../classfile/class-file.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { Reader } from '../../classfile/reader.ts';

/** Told where an index is, and how many bytes it has. */
export type Visit = (at: number, width: 1 | 2) => void;
type Layout = (reader: Reader, visit: Visit) => void;

const skip =
  (bytes: number): Layout =>
  (reader) =>
    reader.skip(bytes);
const constant: Layout = (reader, visit) => {
  const at = reader.skip(2);
  if (u2(reader.bytes, at) !== 0) visit(at, 2);
};
const all =
  (...parts: Layout[]): Layout =>
  (reader, visit) => {
    for (const part of parts) part(reader, visit);
  };
const list =
  (item: Layout, count = (reader: Reader): number => reader.u2()): Layout =>
  (reader, visit) => {
    for (let left = count(reader); left > 0; left--) item(reader, visit);
  };
const shortList = (item: Layout): Layout => list(item, (reader) => reader.u1());

const OBJECT_TYPE = 7;
const UNINITIALISED_TYPE = 8;

const verificationType: Layout = (reader, visit) => {
  const tag = reader.u1();
  if (tag === OBJECT_TYPE) constant(reader, visit);
  else if (tag === UNINITIALISED_TYPE) reader.skip(2);
};

const frame: Layout = (reader, visit) => {
  const kind = reader.u1();
  if (kind >= 247) reader.skip(2);
  if (kind === 255) all(list(verificationType), list(verificationType))(reader, visit);
  else if (kind > 251) list(verificationType, () => kind - 251)(reader, visit);
  else if (kind === 247 || (kind >= 64 && kind < 128)) verificationType(reader, visit);
};

const elementValue: Layout = (reader, visit) => {
  const tag = String.fromCharCode(reader.u1());
  const layouts: Record<string, Layout> = { e: all(constant, constant), '@': annotation, '[': list(elementValue) };
  (layouts[tag] ?? constant)(reader, visit);
};

const annotation: Layout = all(constant, list(all(constant, elementValue)));

/** What every VM needs, to run the code and to say where it failed. */
const FOR_RUNNING = new Map<string, Layout>([
  ['ConstantValue', constant],
  ['StackMapTable', list(frame)],
  ['LineNumberTable', skip(0)],
  ['LocalVariableTable', list(all(skip(4), constant, constant, skip(2)))],
  ['SourceFile', constant],
  ['EnclosingMethod', all(constant, constant)],
  ['NestHost', constant],
  ['PermittedSubclasses', list(constant)],
]);

/** What only `java.lang.reflect` reads, which the embedded library lacks. */
const FOR_REFLECTION = new Map<string, Layout>([
  ['Exceptions', list(constant)],
  ['Signature', constant],
  ['MethodParameters', shortList(all(constant, skip(2)))],
  ['RuntimeVisibleAnnotations', list(annotation)],
  ['RuntimeVisibleParameterAnnotations', shortList(list(annotation))],
  ['AnnotationDefault', elementValue],
]);

/** Whether the attribute is kept as it is. Those that list classes or hold other attributes are written anew. */
export function isCopied({ name }: Attribute, withReflection: boolean): boolean {
  return FOR_RUNNING.has(name) || (withReflection && FOR_REFLECTION.has(name));
}

export function isForReflection({ name }: Attribute): boolean {
  return FOR_REFLECTION.has(name);
}

/** The attribute must be one that is copied. */
export function visitAttribute({ name, bytes }: Attribute, visit: Visit): void {
  (FOR_RUNNING.get(name) ?? FOR_REFLECTION.get(name))?.(new Reader(bytes, name), visit);
}

const OTHER_USERS: readonly number[] = [Opcode.anewarray, Opcode.checkcast, Opcode.instanceof, Opcode.multianewarray];

/** An index follows its opcode. */
export function visitCode(bytes: Uint8Array, visit: Visit): void {
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
    const opcode = bytes[offset];
    const isWideLoad = opcode === Opcode.ldc_w || opcode === Opcode.ldc2_w;
    if (opcode === Opcode.ldc) visit(offset + 1, 1);
    else if (isWideLoad || (opcode >= Opcode.getstatic && opcode <= Opcode.new) || OTHER_USERS.includes(opcode)) {
      visit(offset + 1, 2);
    }
  }
}

export function indexAt(bytes: Uint8Array, at: number, width: 1 | 2): number {
  return width === 1 ? bytes[at] : u2(bytes, at);
}
