/** Overriding (JVMS 5.4.5). Methods that a class gets only from interfaces have no slot: see `LookupCache`. */

import { Access } from '../../classfile/class-file.ts';
import { JavaError } from '../errors.ts';
import type { Klass } from './klass.ts';
import type { Method } from './method.ts';

const INHERITED = Access.PUBLIC | Access.PROTECTED;

function isVirtual(method: Method): boolean {
  return !(method.access & (Access.STATIC | Access.PRIVATE)) && method.name !== '<init>';
}

/** Puts `method` in the slot of everything that it overrides, and shares a slot with one of them if it may. */
function override(method: Method, vtable: Method[]): void {
  const { owner, name, descriptor } = method;
  const overridden: Method[] = [];
  for (let klass = owner.superclass; klass; klass = klass.superclass) {
    const inherited = klass.declaredMethod(name, descriptor);
    if (!inherited || !isVirtual(inherited)) continue;
    const isOpen = (inherited.access & INHERITED) !== 0;
    const samePackage = (overrider: Method): boolean => overrider.owner.inSamePackage(inherited.owner);
    if (!isOpen && !samePackage(method) && !overridden.some(samePackage)) continue;
    if (inherited.access & Access.FINAL) {
      throw new JavaError(
        'IncompatibleClassChangeError',
        `class ${owner.javaName} overrides final method ${inherited}`,
      );
    }
    overridden.push(inherited);
    vtable[inherited.vtableIndex] = method;
    // A slot can be shared only if whatever overrides this method overrides that one too.
    if (isOpen || samePackage(method)) method.vtableIndex = inherited.vtableIndex;
  }
}

export function buildVtable(klass: Klass): void {
  klass.vtable = [...(klass.superclass?.vtable ?? [])];
  if (klass.isInterface) return;
  for (const method of klass.methods) {
    if (!isVirtual(method)) continue;
    override(method, klass.vtable);
    if (method.vtableIndex < 0 && !((method.access | klass.access) & Access.FINAL)) {
      method.vtableIndex = klass.vtable.push(method) - 1;
    }
  }
}
