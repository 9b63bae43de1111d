/** The annotations by which the JDK tells its VM about its own methods and fields. Other classes' mean nothing. */

import { findAttribute } from '../../classfile/attributes.ts';
import type { ClassFile, MethodInfo } from '../../classfile/class-file.ts';
import type { Reader } from '../../classfile/reader.ts';
import type { Field, Klass } from './klass.ts';
import type { Method } from './method.ts';

type Member = Pick<MethodInfo, 'attributes'>;

/** JVMS 4.7.16.1. */
function skipValue(reader: Reader): void {
  const tag = String.fromCharCode(reader.u1());
  if (tag === '[') reader.list(() => skipValue(reader));
  else if (tag === '@') readAnnotationType(reader);
  else reader.skip(tag === 'e' ? 4 : 2);
}

function readAnnotationType(reader: Reader): number {
  const type = reader.u2();
  reader.list(() => {
    reader.skip(2);
    skipValue(reader);
  });
  return type;
}

const marks = new WeakMap<Member, readonly string[]>();

function hasMark(owner: Klass, member: Member, type: string): boolean {
  if (!owner.trusted) return false;
  let types = marks.get(member);
  if (!types) {
    const { pool } = owner.file as ClassFile;
    const reader = findAttribute(member, 'RuntimeVisibleAnnotations');
    types = reader?.list(() => pool.utf8(readAnnotationType(reader))) ?? [];
    marks.set(member, types);
  }
  return types.includes(type);
}

/** Whether the JDK has marked one of its methods as plumbing, to be left out of stack traces. */
export function isMarkedHidden({ owner, info }: Method): boolean {
  return hasMark(owner, info, 'Ljdk/internal/vm/annotation/Hidden;');
}

export function isCallerSensitive({ owner, info }: Method): boolean {
  return hasMark(owner, info, 'Ljdk/internal/reflect/CallerSensitive;');
}

/** Whether a method was written to fold away once it is inlined: by the JDK, or by the VM to link a call. */
export function isMeantToInline(method: Method): boolean {
  const { owner, info } = method;
  if (owner.trusted && owner.hidden && /\$\$(Site|Access)$/.test(owner.name)) return true;
  // Inlining tells a method who its caller is, which spares it a walk of the stack.
  return hasMark(owner, info, 'Ljdk/internal/vm/annotation/ForceInline;') || isCallerSensitive(method);
}

/** Whether a static field is one in which a call of a method handle keeps a handle that it has met. It is set once. */
export function isHandleCache({ owner }: Field): boolean {
  return owner.trusted && owner.hidden && owner.name.endsWith('$$Site');
}

/** Whether a field keeps the first value other than zero that it is given. If it holds an array, so do the elements. */
export function isMarkedStable(field: Field): boolean {
  const { owner } = field;
  const info = owner.trusted ? owner.file?.fields[owner.fields.indexOf(field)] : undefined;
  return info !== undefined && hasMark(owner, info, 'Ljdk/internal/vm/annotation/Stable;');
}

function isAccessor(klass: Klass | undefined): boolean {
  if (!klass || !(klass.trusted || klass.privileged)) return false;
  return klass.name === 'jdk/internal/reflect/MethodAccessorImpl' || isAccessor(klass.superclass);
}

/** Whether a frame only passes on a call by reflection or by a method handle, and so is nobody's caller. */
export function isGoBetween(method: Method): boolean {
  const { owner } = method;
  if (!owner.trusted && !owner.privileged) return false;
  if (owner.name === 'java/lang/reflect/Method') return method.name === 'invoke';
  if (owner.packageName === 'java/lang/invoke') return owner.hidden || isMarkedHidden(method);
  return isAccessor(owner);
}
