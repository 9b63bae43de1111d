/** Classes as a debugger sees them. */

import { readSignature } from '../classfile/attributes.ts';
import { classNameOf, descriptorOf } from '../classfile/descriptors.ts';
import { ClassState, type Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';

enum Status {
  VERIFIED = 1,
  PREPARED = 2,
  INITIALISED = 4,
  ERROR = 8,
}

/** Whether a debugger is told of the class. Those that the VM writes to link a call site are its own affair. */
export function isListed({ state, primitive, hidden, privileged }: Klass): boolean {
  return state !== ClassState.LOADED && primitive === undefined && !(hidden && privileged);
}

export function statusOf({ state, file }: Klass): number {
  if (!file || state === ClassState.LOADED) return 0;
  const outcome = { [ClassState.INITIALISED]: Status.INITIALISED, [ClassState.FAILED]: Status.ERROR }[state as number];
  return Status.VERIFIED | Status.PREPARED | (outcome ?? 0);
}

/** The descriptor. That of a hidden class has a dot where its name has a slash. */
export function signatureOf({ primitive, javaName }: Klass): string {
  return primitive ?? descriptorOf(javaName.replace(/[./]/g, (mark) => (mark === '.' ? '/' : '.')));
}

export function genericSignatureOf({ file }: Klass): string {
  return (file && readSignature(file, file)) ?? '';
}

/** Whether the class is, or extends, the library's class of this name. */
export function extendsLibraryClass(klass: Klass | undefined, name: string): boolean {
  return klass !== undefined && (klass.name === name || extendsLibraryClass(klass.superclass, name));
}

/** Whether an instance may go where a loader's code says `descriptor`. It loads nothing. */
export function isAssignable(klass: Klass, descriptor: string, loader: Loader): boolean {
  if (descriptor.length === 1 || klass.primitive) return klass.descriptor === descriptor;
  if (descriptor[0] === '[') return !!klass.component && isAssignable(klass.component, descriptor.slice(1), loader);
  const name = classNameOf(descriptor);
  const known = loader.classes.get(name);
  if (known) return klass.isSubtypeOf(known);
  return extendsLibraryClass(klass, name) || [...klass.superinterfaces].some((each) => each.name === name);
}
