/** Which classes have a finaliser: a `finalize` method that does anything. */

import { Access } from '../../classfile/class-file.ts';
import type { Klass } from './klass.ts';
import type { Method } from './method.ts';

function ownFinalize(klass: Klass): Method | undefined {
  const method = klass.declaredMethod('finalize', '()V');
  return method && !(method.access & (Access.STATIC | Access.PRIVATE)) ? method : undefined;
}

/** As on HotSpot, a method that only returns counts as none, which is how a class cancels its superclass's. */
function doesAnything(method: Method | undefined): boolean {
  return method !== undefined && !method.isAbstract && method.info.code?.bytes.length !== 1;
}

/** The finaliser of a class's instances, if they have one. */
export function finaliserOf(klass: Klass): Method | undefined {
  for (let owner = klass; owner.superclass; owner = owner.superclass) {
    const method = ownFinalize(owner);
    if (method) return doesAnything(method) ? method : undefined;
  }
  return undefined;
}

/** Whether the class declares a finaliser, and no superclass does. Every finalisable object is of one such class. */
export function bringsFinaliser(klass: Klass): boolean {
  if (!doesAnything(ownFinalize(klass))) return false;
  for (let above = klass.superclass; above; above = above.superclass)
    if (doesAnything(ownFinalize(above))) return false;
  return true;
}
