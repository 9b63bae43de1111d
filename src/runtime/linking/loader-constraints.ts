/** Classes that share a member must mean the same classes by the names in its descriptor (JVMS 5.3.4). */

import { binaryName } from '../../classfile/descriptors.ts';
import type { Klass } from '../classes/klass.ts';
import { JavaError } from '../errors.ts';
import { lookUpMethod } from './lookup.ts';

interface Member {
  readonly owner: Klass;
  readonly name: string;
  readonly descriptor: string;
}

export function constrainUse(user: Klass, { owner, name, descriptor }: Member): void {
  const [ours, theirs] = [user.loader, owner.loader];
  if (ours === theirs || !(ours.isUserDefined || theirs.isUserDefined)) return;
  for (const [, type] of descriptor.matchAll(/L([^;]+);/g)) {
    // Only the library defines classes in these packages.
    if (type.startsWith('java/') || ours.agreeWith(theirs, type)) continue;
    throw new JavaError(
      'LinkageError',
      `loader constraint violation: ${user.javaName} (of loader ${ours.description}) and ${owner.javaName} (of loader ` +
        `${theirs.description}) have different classes for the type ${binaryName(type)} that ${name} uses`,
    );
  }
}

/**
 * The constraints of preparation (JVMS 5.4.2), between the methods of a class's supertypes and those that override
 * them.
 */
export function constrainOverriding(klass: Klass): void {
  if (!klass.loader.isUserDefined) return;
  for (const [slot, inherited] of (klass.superclass?.vtable ?? []).entries()) {
    constrainUse(klass.vtable[slot].owner, inherited);
  }
  for (const { methods } of klass.superinterfaces) {
    for (const method of methods.filter(({ isStatic, isPrivate }) => !isStatic && !isPrivate)) {
      constrainUse(lookUpMethod(klass, method.name, method.descriptor)?.owner ?? klass, method);
    }
  }
}
