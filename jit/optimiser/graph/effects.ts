/**
 * What each node reads and writes, from its template's declared effect. Only this thread runs until compiled code is
 * left, so nothing else can change memory.
 */

import { Access } from '../../../src/classfile/class-file.ts';
import { Klass } from '../../../src/runtime/classes/klass.ts';
import { isNonZeroConstant, type Node, NodeOp, type Subject } from './ir.ts';

/** A template that reads or writes has its subject as its location. Without one, it may touch anything. */
export const ANYWHERE = Symbol('anywhere');
export type Location = Subject | typeof ANYWHERE;

/** Whether it always gives the same for the same inputs, and changes nothing. */
export function isStable({ op, template }: Node): boolean {
  if (op !== NodeOp.TEMPLATE || !template) return false;
  return template.effect === 'pure' || template.isLength || template.isTypeTest;
}

/**
 * Threads are green, so no program could tell if loads moved past a volatile one. But a harness such as JMH reads a
 * volatile field on each trip just to have the work done again, and would report a time for work that was not.
 */
export function isVolatileLoad({ op, template, subject }: Node): boolean {
  if (op !== NodeOp.TEMPLATE || template?.effect !== 'reads' || template.isTypeTest) return false;
  return typeof subject === 'object' && (subject.access & Access.VOLATILE) !== 0;
}

/** A division traps without the guard in front of it, so it must stay where it is. */
export function mayTrap({ template, inputs }: Node): boolean {
  return template?.guards[0]?.template.guard === 'zero' && !isNonZeroConstant(inputs[1]);
}

/** What a node may change of the memory that compiled code reads, if anything. */
export function written({ op, kind, template, subject }: Node): Location {
  if (op === NodeOp.CALL) return ANYWHERE;
  // Of the safepoints, only the initialisation of a class runs Java code without leaving.
  if (template?.hasSafepoint) return kind === 'V' && subject instanceof Klass ? ANYWHERE : undefined;
  return template?.effect === 'writes' ? (subject ?? ANYWHERE) : undefined;
}

/** Whether it must stay even if nothing uses its value. */
export function hasEffect({ kind, exit, template }: Node): boolean {
  return kind === 'V' || exit !== undefined || template?.effect === 'writes';
}
