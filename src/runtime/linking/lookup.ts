/** Finds members in the hierarchy: lookup for resolution (JVMS 5.4.3) and selection for calls (JVMS 5.4.6). */

import { Access } from '../../classfile/class-file.ts';
import { incompatible } from '../classes/access.ts';
import type { Field, Klass } from '../classes/klass.ts';
import { describeMethod, type Method } from '../classes/method.ts';
import { JavaError } from '../errors.ts';

function declaredField({ fields }: Klass, name: string, descriptor: string): Field | undefined {
  for (let index = 0; index < fields.length; index++) {
    if (fields[index].name === name && fields[index].descriptor === descriptor) return fields[index];
  }
  return undefined;
}

function interfaceField({ interfaces }: Klass, name: string, descriptor: string): Field | undefined {
  let field: Field | undefined;
  for (const direct of interfaces) {
    field ??= declaredField(direct, name, descriptor);
    for (const inherited of direct.superinterfaces) field ??= declaredField(inherited, name, descriptor);
  }
  return field;
}

export function lookUpField(klass: Klass, name: string, descriptor: string): Field | undefined {
  for (let owner: Klass | undefined = klass; owner; owner = owner.superclass) {
    const field = declaredField(owner, name, descriptor) ?? interfaceField(owner, name, descriptor);
    if (field) return field;
  }
  return undefined;
}

/** The methods of `MethodHandle` and `VarHandle` that take any descriptor (JVMS 2.9.3). */
export function isSignaturePolymorphic({ owner, access }: Method): boolean {
  const flags = Access.NATIVE | Access.VARARGS;
  return (access & flags) === flags && owner.trusted && /^java\/lang\/invoke\/(Method|Var)Handle$/.test(owner.name);
}

function maximallySpecific(klass: Klass, name: string, descriptor: string): Method[] {
  const candidates: Method[] = [];
  for (const superinterface of klass.superinterfaces) {
    const method = superinterface.declaredMethod(name, descriptor);
    if (method && !method.isStatic && !method.isPrivate) candidates.push(method);
  }
  return candidates.filter(({ owner }) => !candidates.some((other) => other.owner.superinterfaces.has(owner)));
}

export function lookUpMethod(klass: Klass, name: string, descriptor: string): Method | undefined {
  for (let owner: Klass | undefined = klass; owner; owner = owner.superclass) {
    const method =
      owner.declaredMethod(name, descriptor) ??
      (owner.trusted ? owner.methodsNamed(name).find(isSignaturePolymorphic) : undefined);
    const isObjects = klass.isInterface && owner !== klass;
    if (method && (!isObjects || (method.access & Access.PUBLIC && !method.isStatic))) return method;
  }
  const candidates = maximallySpecific(klass, name, descriptor);
  return candidates.find((method) => !method.isAbstract) ?? candidates[0];
}

function missingImplementation(klass: Klass, { name, descriptor, owner, isAbstract }: Method): JavaError {
  const method = `'${isAbstract ? 'abstract ' : ''}${describeMethod(name, descriptor)}'`;
  const where = `${owner.isInterface ? 'interface' : 'abstract class'} ${owner.javaName}`;
  return new JavaError(
    'AbstractMethodError',
    `Receiver class ${klass.javaName} does not define or inherit an implementation of the resolved method ${method} of ${where}.`,
  );
}

function selectDefault(klass: Klass, resolved: Method): Method | JavaError {
  const defaults = maximallySpecific(klass, resolved.name, resolved.descriptor).filter((method) => !method.isAbstract);
  if (defaults.length <= 1) return defaults[0] ?? missingImplementation(klass, resolved);
  return incompatible(`Conflicting default methods: ${defaults.map((m) => `${m.owner.name}.${m.name}`).join(' ')}`);
}

/**
 * The method that a virtual or interface call of `resolved` runs on an instance of `klass`, or what the call throws.
 */
export function selectMethod(klass: Klass, resolved: Method): Method | JavaError {
  if (resolved.isPrivate) return resolved;
  if (!resolved.owner.isInterface) return resolved.vtableIndex < 0 ? resolved : klass.vtable[resolved.vtableIndex];
  for (let owner: Klass | undefined = klass; owner; owner = owner.superclass) {
    const method = owner.declaredMethod(resolved.name, resolved.descriptor);
    if (!method || method.isStatic || method.isPrivate) continue;
    if (!(method.access & Access.PUBLIC)) {
      return new JavaError(
        'IllegalAccessError',
        `'${describeMethod(`${klass.javaName}.${method.name}`, method.descriptor)}'`,
      );
    }
    return method.isAbstract ? missingImplementation(klass, resolved) : method;
  }
  return selectDefault(klass, resolved);
}

/** The method that `invokespecial` in `caller` runs, or what it throws. */
export function selectSpecial(caller: Klass, named: Klass, resolved: Method): Method | JavaError {
  if (resolved.name === '<init>') return resolved;
  const isSuperCall = !named.isInterface && named !== caller && caller.isSubtypeOf(named);
  const start = isSuperCall ? (caller.superclass as Klass) : named;
  for (let owner: Klass | undefined = start; owner; owner = owner.superclass) {
    const method = owner.declaredMethod(resolved.name, resolved.descriptor);
    const isHidden = start.isInterface && owner !== start && !((method?.access ?? 0) & Access.PUBLIC);
    if (method && !method.isStatic && !isHidden) return method;
  }
  return selectDefault(start, resolved);
}
