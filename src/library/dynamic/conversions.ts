/** Code that converts the value on top of the stack from one type to another. Types are field descriptors, or `V`. */

import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { descriptorOf, slotsOf, typeName } from '../../classfile/descriptors.ts';
import type { Mnemonic } from '../../classfile/opcodes.ts';
import { kindOf } from '../../runtime/code/kinds.ts';
import { type AdapterClass, OBJECT } from './adapter-class.ts';
import { expect } from './bootstrap-call.ts';

export const WRAPPERS: Readonly<Record<string, string>> = {
  Z: 'java/lang/Boolean',
  B: 'java/lang/Byte',
  C: 'java/lang/Character',
  S: 'java/lang/Short',
  I: 'java/lang/Integer',
  J: 'java/lang/Long',
  F: 'java/lang/Float',
  D: 'java/lang/Double',
};

/** What each primitive type widens to (JLS 5.1.2). */
export const WIDER: Readonly<Record<string, string>> = { B: 'SIJFD', C: 'IJFD', S: 'IJFD', I: 'JFD', J: 'FD', F: 'D' };
const NARROWINGS: Readonly<Record<string, Mnemonic>> = { B: 'i2b', C: 'i2c', S: 'i2s' };

export function isPrimitive(type: string): boolean {
  return type.length === 1;
}

/** The primitive type that a wrapper class holds. */
export function unwrapped(type: string): string | undefined {
  return Object.keys(WRAPPERS).find((primitive) => descriptorOf(WRAPPERS[primitive]) === type);
}

function prefixOf(primitive: string): string {
  return primitive === 'J' ? 'l' : kindOf(primitive).toLowerCase();
}

/** Any conversion between primitive types. A number becomes a boolean by its lowest bit. */
export function castPrimitive(code: CodeBuilder, from: string, to: string): void {
  if (from === to) return;
  if (kindOf(from) !== kindOf(to)) code.op(`${prefixOf(from)}2${prefixOf(to)}` as Mnemonic);
  if (to === 'Z') code.op('iconst_1', 'iand');
  else if (NARROWINGS[to]) code.op(NARROWINGS[to]);
}

export function pushZero(code: CodeBuilder, type: string): void {
  code.op(isPrimitive(type) ? (`${prefixOf(type)}const_0` as Mnemonic) : 'aconst_null');
}

export function box(code: CodeBuilder, primitive: string): void {
  const wrapper = WRAPPERS[primitive];
  code.invoke('invokestatic', wrapper, 'valueOf', `(${primitive})L${wrapper};`);
}

export function unbox(code: CodeBuilder, primitive: string, className = WRAPPERS[primitive]): void {
  code.type('checkcast', className).invoke('invokevirtual', className, `${typeName(primitive)}Value`, `()${primitive}`);
}

function widen(code: CodeBuilder, from: string, to: string): void {
  expect(from === to || WIDER[from]?.includes(to), `${typeName(from)} does not convert to ${typeName(to)}`);
  castPrimitive(code, from, to);
}

/** Widens, boxes, unboxes or casts, as a method reference does with its arguments and its result. */
export function convert(adapter: AdapterClass, code: CodeBuilder, from: string, to: string): void {
  if (from === to) return;
  if (to === 'V') {
    code.op(slotsOf(from) === 2 ? 'pop2' : 'pop');
  } else if (isPrimitive(from)) {
    expect(from !== 'V', `void does not convert to ${typeName(to)}`);
    if (isPrimitive(to)) widen(code, from, to);
    else {
      box(code, from);
      convert(adapter, code, descriptorOf(WRAPPERS[from]), to);
    }
  } else if (isPrimitive(to)) {
    const source = unwrapped(from);
    if (source || to === 'Z' || to === 'C') unbox(code, source ?? to);
    else unbox(code, to, 'java/lang/Number');
    widen(code, source ?? to, to);
  } else if (to !== OBJECT) adapter.cast(code, to);
}
