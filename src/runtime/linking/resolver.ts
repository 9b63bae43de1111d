/** Resolves constant-pool entries (JVMS 5.4.3). An entry keeps its outcome, be it a result or an error. */

import { Access, type ClassFile, type ConstantPool } from '../../classfile/class-file.ts';
import { canAccessClass, canAccessMember, incompatible } from '../classes/access.ts';
import type { Field, Klass } from '../classes/klass.ts';
import { describeMethod, type Method } from '../classes/method.ts';
import { blameVersion } from '../classes/versions.ts';
import { JavaError, Retry } from '../errors.ts';
import type { Library } from '../library.ts';
import type { Task } from '../threads/thread.ts';
import { type LastingParts, lastingError } from './lasting-errors.ts';
import { constrainUse } from './loader-constraints.ts';
import { lookUpField, lookUpMethod } from './lookup.ts';

function visibility(access: number): string {
  if (access & Access.PRIVATE) return 'private ';
  return access & Access.PROTECTED ? 'protected ' : '';
}

function quoted(owner: Klass, name: string, descriptor: string): string {
  return `'${describeMethod(`${owner.javaName}.${name}`, descriptor)}'`;
}

interface Parts extends LastingParts {
  readonly library: Library;
}

/** Each method may throw `Retry`. */
export class Resolver {
  /** Set for an instruction whose turn has not come. An error that no instruction has met yet must not be kept. */
  isLookingAhead = false;

  constructor(private readonly runtime: Parts) {}

  klass(from: Klass, index: number): Klass {
    return this.once(from, index, this.findClass);
  }

  accessibleClass(from: Klass, name: string): Klass {
    const klass = this.runtime.classes.load(from.loader, name);
    if (canAccessClass(from, klass)) return klass;
    const message = `failed to access class ${klass.elementClass.javaName} from class ${from.javaName}`;
    throw new JavaError('IllegalAccessError', message);
  }

  /** The class that a field or method reference names. */
  namedClass(from: Klass, index: number): Klass {
    return this.klass(from, (from.file as ClassFile).pool.member(index).classIndex);
  }

  field(from: Klass, index: number): Field {
    return this.once(from, index, this.findField);
  }

  method(from: Klass, index: number): Method {
    return this.once(from, index, this.findMethod);
  }

  private findClass(from: Klass, index: number, pool: ConstantPool): Klass {
    const name = pool.className(index);
    return name === from.name ? from : this.accessibleClass(from, name);
  }

  private findField(from: Klass, index: number, pool: ConstantPool): Field {
    const { classIndex, name, descriptor } = pool.member(index);
    const named = this.klass(from, classIndex);
    const field = lookUpField(named, name, descriptor);
    if (!field) throw this.missing('NoSuchFieldError', named, name);
    constrainUse(from, field);
    if (canAccessMember(from, named, field, this.runtime.classes)) return field;
    const what = `${visibility(field.access)}field ${field.owner.javaName}.${name}`;
    throw new JavaError('IllegalAccessError', `class ${from.javaName} tried to access ${what}`);
  }

  private findMethod(from: Klass, index: number, pool: ConstantPool): Method {
    const { tag, classIndex, name, descriptor } = pool.member(index);
    const named = this.klass(from, classIndex);
    if (named.isInterface !== (tag === 'InterfaceMethodref')) {
      const [found, expected] = named.isInterface ? ['interface', 'class'] : ['class', 'interface'];
      throw incompatible(`Found ${found} ${named.javaName}, but ${expected} was expected`);
    }
    const method = lookUpMethod(named, name, descriptor);
    if (!method || (method.owner !== named && name === '<init>'))
      throw this.missing('NoSuchMethodError', named, quoted(named, name, descriptor));
    constrainUse(from, method);
    const isArrayClone = named.component !== undefined && name === 'clone';
    if (isArrayClone || canAccessMember(from, named, method, this.runtime.classes)) return method;
    const what = `${visibility(method.access)}method ${quoted(method.owner, name, descriptor)}`;
    throw new JavaError('IllegalAccessError', `class ${from.javaName} tried to access ${what}`);
  }

  private missing(error: string, named: Klass, member: string): JavaError {
    const note = named.trusted ? this.runtime.library.missingMemberNote : undefined;
    return new JavaError(error, note ? `${member} ${note}` : member);
  }

  private once<T>(from: Klass, index: number, find: (from: Klass, index: number, pool: ConstantPool) => T): T {
    const known = from.resolved[index];
    if (known instanceof JavaError) throw known;
    if (known !== undefined) return known as T;
    try {
      const result = find.call(this, from, index, (from.file as ClassFile).pool);
      from.resolved[index] = result;
      return result;
    } catch (caught) {
      if (caught instanceof Retry) throw new Retry(this.keepingFailure(from, index, caught.task));
      const error = blameVersion(caught, from.file, this.runtime.library.release);
      if (!this.isLookingAhead) from.resolved[index] = lastingError(this.runtime, from, error);
      throw error;
    }
  }

  /** A class loader that is written in Java fails in its task, and the resolution is not tried again. */
  private *keepingFailure(from: Klass, index: number, loading: Task<unknown>): Task<void> {
    try {
      yield* loading;
    } catch (error) {
      from.resolved[index] ??= lastingError(this.runtime, from, error);
      throw error;
    }
  }
}
