/** The type rules of field accesses and calls, with those of constructors and protected members (JVMS 4.10.1.8). */

import { u2 } from '../classfile/big-endian.ts';
import type { MemberRef } from '../classfile/class-file.ts';
import { Opcode } from '../classfile/opcodes.ts';
import type { Frame } from './frame.ts';
import { unverifiable } from './rejection.ts';
import { detailOf, kindOf, type Type, UNINITIALIZED, UNINITIALIZED_THIS } from './types.ts';

export function accessField(frame: Frame, opcode: number): void {
  const { types, code } = frame;
  const field = code.pool.member(u2(code.bytes, frame.offset + 1));
  const type = types.ofDescriptor(field.descriptor);
  const writes = opcode === Opcode.putstatic || opcode === Opcode.putfield;
  if (writes) frame.pop(type);
  if (opcode === Opcode.putfield && frame.stack.at(-1) === UNINITIALIZED_THIS && isOwnField(frame, field)) {
    frame.popSlot();
  } else if (opcode >= Opcode.getfield) {
    checkProtected(frame, field, frame.pop(types.ofClass(field.classIndex)));
  }
  if (!writes) frame.push(type);
}

/** A constructor may set its class's own fields before it calls another, as those of inner classes do. */
function isOwnField({ context: { file, budget } }: Frame, { className, name, descriptor }: MemberRef): boolean {
  budget.spend(file.fields.length);
  return className === file.name && file.fields.some((field) => field.name === name && field.descriptor === descriptor);
}

export function invoke(frame: Frame, opcode: number): void {
  const { types, code } = frame;
  const index = u2(code.bytes, frame.offset + 1);
  const method = opcode === Opcode.invokedynamic ? undefined : code.pool.member(index);
  const { parameters, result } = types.ofMethod((method ?? code.pool.dynamic(index)).descriptor);
  if (method && opcode === Opcode.invokespecial && method.name !== '<init>') checkSpecialTarget(frame, method);
  for (let left = parameters.length; left > 0; left--) frame.pop(parameters[left - 1]);
  if (method?.name === '<init>') {
    construct(frame, method);
  } else if (opcode === Opcode.invokespecial) {
    frame.pop(frame.context.thisType);
  } else if (method && opcode !== Opcode.invokestatic) {
    const receiver = frame.pop(types.ofClass(method.classIndex));
    if (opcode === Opcode.invokevirtual) checkProtected(frame, method, receiver);
  }
  if (result !== undefined) frame.push(result);
}

function namesSuperclass({ types, context }: Frame, className: string): boolean {
  context.superclasses ??= new Set(
    types
      .ancestry(context.thisType)
      .slice(1)
      .map(({ name }) => name),
  );
  return context.superclasses.has(className);
}

function checkSpecialTarget(frame: Frame, { className, tag }: MemberRef): void {
  const { file, thisType, budget } = frame.context;
  if (className === file.name || className === file.superName) return;
  budget.spend(file.interfaceNames.length);
  const legal = frame.inferring
    ? namesSuperclass(frame, className)
    : file.interfaceNames.includes(className) ||
      (frame.types.isAssignable(thisType, frame.types.named(className)) && tag === 'Methodref');
  if (!legal) throw unverifiable(`Bad invokespecial: ${className} is neither a superclass nor a direct superinterface`);
}

function construct(frame: Frame, method: MemberRef): void {
  const { types, code, context } = frame;
  const receiver = frame.popSlot();
  if (receiver === UNINITIALIZED_THIS) {
    if (method.className !== context.file.name && method.className !== context.file.superName) {
      throw unverifiable(`A constructor of ${method.className} cannot initialise this object`);
    }
    frame.initialize(receiver, context.thisType);
    frame.mustInitializeThis = false;
    frame.localsChanged = true;
    return;
  }
  if (kindOf(receiver) !== UNINITIALIZED) throw frame.mismatch(receiver, 'an uninitialised object');
  const created = types.ofClass(u2(code.bytes, detailOf(receiver) + 1));
  if (created !== types.ofClass(method.classIndex))
    throw unverifiable(`A constructor of ${method.className} cannot initialise a ${types.describe(created)}`);
  checkProtected(frame, method, created);
  frame.initialize(receiver, created);
}

/** A protected member that comes from another package may be used only on objects of the current class. */
function checkProtected(frame: Frame, { className, name, descriptor }: MemberRef, receiver: Type): void {
  const { types } = frame;
  const { thisType } = frame.context;
  if (receiver === thisType || !namesSuperclass(frame, className)) return;
  if (!types.isProtectedElsewhere(className, name, descriptor)) return;
  // Arrays make `clone` public. A plain Object must not pass for the current class just because that is an interface.
  if (name === 'clone' && className === 'java/lang/Object' && types.nameOf(receiver)[0] === '[') return;
  if (receiver === types.root || !types.isAssignable(receiver, thisType)) {
    throw unverifiable(`Bad access to the protected member ${className}.${name} of a ${types.describe(receiver)}`);
  }
}
