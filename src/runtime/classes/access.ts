/** Access control (JVMS 5.4.4). */

import { Access } from '../../classfile/class-file.ts';
import { JavaError } from '../errors.ts';
import type { Klass } from './klass.ts';
import type { Loader } from './loader.ts';

interface Classes {
  find(loader: Loader, name: string): Klass | undefined;
}

export function canAccessClass(from: Klass, klass: Klass): boolean {
  const element = klass.elementClass;
  return (element.access & Access.PUBLIC) !== 0 || from.privileged || from.inSamePackage(element);
}

/** A class whose host is missing, or does not list it, is its own host. May throw `Retry`. */
export function nestHostOf(klass: Klass, classes: Classes): Klass {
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
export function canAccessMember(from: Klass, named: Klass, { owner, access }: Member, classes: Classes): boolean {
  if (access & Access.PUBLIC || from === owner || from.privileged) return true;
  if (access & Access.PRIVATE) return nestHostOf(from, classes) === nestHostOf(owner, classes);
  if (from.inSamePackage(owner)) return true;
  if (!(access & Access.PROTECTED) || !from.isSubtypeOf(owner)) return false;
  return (access & Access.STATIC) !== 0 || named.isSubtypeOf(from) || from.isSubtypeOf(named);
}

export function incompatible(message: string): JavaError {
  return new JavaError('IncompatibleClassChangeError', message);
}
