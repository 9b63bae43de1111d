/** What a class may extend and implement (JVMS 5.3.5). */

import { Access } from '../../classfile/class-file.ts';
import { JavaError } from '../errors.ts';
import { canAccessClass, incompatible } from './access.ts';
import type { Klass } from './klass.ts';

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
