/**
 * A constant object is one that the compiler can look at, since a `static final` field or the constant pool holds it.
 * Objects move, so it is known by the address of a cell that the collector updates. Those of its fields that cannot
 * change are constants in their turn, which is what lets a method handle fold down to its target.
 */

import { findAttribute } from '../../../../src/classfile/attributes.ts';
import { Access } from '../../../../src/classfile/class-file.ts';
import { NULL, type Ref } from '../../../../src/heap/layout.ts';
import type { Field, Klass } from '../../../../src/runtime/classes/klass.ts';
import { isMarkedStable } from '../../../../src/runtime/classes/marks.ts';
import type { Metadata } from '../../../../src/runtime/metadata.ts';
import type { Template } from '../../../templates/template.ts';
import type { Node } from '../ir.ts';
import { FIRST_STRICT_VERSION } from './static-finals.ts';
import { isNull } from './type-facts.ts';

/** Classes of the library whose final fields nothing writes twice. */
const IMMUTABLE =
  /^java\/(lang\/(invoke\/.*|String|Enum|Boolean|Byte|Character|Short|Integer|Long|Float|Double)|util\/concurrent\/atomic\/\w+Updater\$.*)$/;

/** `once-set` is for a field whose zero may mean that it has not been written yet. */
export type Constancy = 'always' | 'once-set' | 'with-elements' | 'never';

/** Reflection refuses to change the final fields of these. */
function isSealedOff({ hidden, superclass, file }: Klass): boolean {
  if (!file || file.major < FIRST_STRICT_VERSION) return false;
  return hidden || (superclass?.name === 'java/lang/Record' && findAttribute(file, 'Record') !== undefined);
}

export function isCallSiteTarget({ owner, name }: Field): boolean {
  return name === 'target' && owner.trusted && owner.name === 'java/lang/invoke/CallSite';
}

export function constancyOf(field: Field): Constancy {
  const { owner, access, name, descriptor } = field;
  const isFinal = (access & Access.FINAL) !== 0;
  // The JDK replaces these two with `Unsafe`, although they are final.
  if (isCallSiteTarget(field) || (name === 'form' && owner.name === 'java/lang/invoke/MethodHandle')) return 'never';
  if (descriptor[0] === '[' && isMarkedStable(field)) return 'with-elements';
  if (field.isFrozen) return 'always';
  if (isFinal && owner.trusted && IMMUTABLE.test(owner.name)) return 'always';
  return (isFinal && isSealedOff(owner)) || isMarkedStable(field) ? 'once-set' : 'never';
}

/** The object that a value is, or null if it is no constant object. It is valid until the next allocation. */
export function objectOf(metadata: Metadata, { known }: Node): Ref {
  return known?.cell ? metadata.readCell(known.cell) : NULL;
}

const cells = new WeakMap<Metadata, Map<string, number>>();

/**
 * A cell for `object`, which the constant in the cell `holder` refers to. Compiling again finds the same cell. Where
 * classes can be unloaded the cell is weak, or it would keep the object's class loaded.
 */
export function cellFor(metadata: Metadata, holder: number, path: number | string, object: Ref): number {
  const made = cells.get(metadata) ?? new Map<string, number>();
  cells.set(metadata, made);
  const key = `${holder} ${path}`;
  let cell = made.get(key);
  if (cell === undefined || metadata.readCell(cell) !== object) {
    cell = metadata.arenas.length === 0 ? metadata.newCell(object) : newWeakCell(metadata, object, made, key);
    made.set(key, cell);
  }
  return cell;
}

function newWeakCell(metadata: Metadata, object: Ref, made: Map<string, number>, key: string): number {
  const cell: number = metadata.newWeakCell(object, () => made.get(key) === cell && made.delete(key));
  return cell;
}

/** The outcome of a branch on references that are each null or a constant object. */
export function compareObjects(metadata: Metadata, { branch }: Template, inputs: readonly Node[]): boolean | undefined {
  if (inputs[0].kind !== 'A' || !inputs.every((input) => input.known?.cell || isNull(input))) return undefined;
  const [left, right = NULL] = inputs.map((input) => objectOf(metadata, input));
  return (left === right) === (branch === 'eq');
}
