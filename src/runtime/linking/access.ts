/** Access control (JVMS 5.4.4), and the rules for supertypes (JVMS 5.3.5). */

import { Access } from '../../classfile/class-file.ts';
import type { ClassTable } from '../classes/class-table.ts';
import type { Klass } from '../classes/klass.ts';
import { JavaError } from '../errors.ts';

export function canAccessClass(from: Klass, klass: Klass): boolean {
  const element = klass.elementClass;
  return (element.access & Access.PUBLIC) !== 0 || from.privileged || from.inSamePackage(element);
}

/** A class whose host is missing, or does not list it, is its own host. May throw `Retry`. */
export function nestHostOf(klass: Klass, classes: ClassTable): Klass {
  if (klass.nestHost) return klass.nestHost;
  let host: Klass | undefined;
  try {
    const name = klass.file?.nestHost;
    host = name === undefined ? undefined : classes.find(klass.loader, name);
  } catch (error) {
    if (!(error instanceof JavaError)) throw error;
  }
  klass.nestHost = host?.inSamePackage(klass) && host.file?.nestMembers.includes(klass.name) ? host : klass;
  return klass.nestHost;
}

interface Member {
  readonly owner: Klass;
  readonly access: number;
}

/** `named` is the class that the reference names. May throw `Retry`. */
export function canAccessMember(from: Klass, named: Klass, { owner, access }: Member, classes: ClassTable): boolean {
  if (access & Access.PUBLIC || from === owner || from.privileged) return true;
  if (access & Access.PRIVATE) return nestHostOf(from, classes) === nestHostOf(owner, classes);
  if (from.inSamePackage(owner)) return true;
  if (!(access & Access.PROTECTED) || !from.isSubtypeOf(owner)) return false;
  return (access & Access.STATIC) !== 0 || named.isSubtypeOf(from) || from.isSubtypeOf(named);
}

function checkSupertype(klass: Klass, supertype: Klass, role: 'class' | 'interface'): void {
  const permitted = supertype.file?.permittedSubclasses;
  const mayBePermitted = (klass.access & Access.PUBLIC) !== 0 || klass.inSamePackage(supertype);
  if (permitted && !(permitted.includes(klass.name) && klass.loader === supertype.loader && mayBePermitted)) {
    const verb = role === 'class' ? 'inherit from' : klass.isInterface ? 'extend' : 'implement';
    throw incompatible(`class ${klass.javaName} cannot ${verb} sealed ${role} ${supertype.javaName}`);
  }
  if (!canAccessClass(klass, supertype)) {
    const message = `class ${klass.javaName} cannot access its super${role} ${supertype.javaName}`;
    throw new JavaError('IllegalAccessError', message);
  }
}

export function checkSupertypes(klass: Klass): void {
  const { name, superclass, interfaces } = klass;
  const subject = `class ${name.replaceAll('/', '.')}`;
  for (const supertype of interfaces) {
    if (!supertype.isInterface) {
      throw incompatible(`${subject} can not implement ${supertype.javaName}, because it is not an interface`);
    }
  }
  if (superclass) {
    if (superclass.isInterface) throw incompatible(`${subject} has interface ${superclass.javaName} as super class`);
    if (superclass.access & Access.FINAL) {
      throw incompatible(`${subject} cannot inherit from final class ${superclass.javaName}`);
    }
    checkSupertype(klass, superclass, 'class');
  }
  for (const supertype of interfaces) checkSupertype(klass, supertype, 'interface');
}

export function incompatible(message: string): JavaError {
  return new JavaError('IncompatibleClassChangeError', message);
}
