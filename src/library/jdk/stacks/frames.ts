/** The frames of a stack, as the JDK wants to see them. */

import { findAttribute } from '../../../classfile/attributes.ts';
import type { ClassFile } from '../../../classfile/class-file.ts';
import type { Reader } from '../../../classfile/reader.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { TraceFrame } from '../../../runtime/stack-traces.ts';
import { walkStack } from '../../../runtime/threads/frame-cursor.ts';

/** The running thread's top `count` frames that `isCounted` picks. The first is the native's own. */
export function framesOf(
  runtime: NativeEnv,
  count: number,
  isCounted: (method: Method) => boolean = () => true,
): TraceFrame[] {
  const frames: TraceFrame[] = [];
  walkStack(runtime, runtime.scheduler.current, ({ method }, index) => {
    if (!runtime.methods.standIns.has(method) && isCounted(method)) frames.push({ method, index });
    return frames.length < count;
  });
  return frames;
}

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

const marks = new WeakMap<Method, readonly string[]>();

/** The types of a method's annotations, if it is one of the JDK's own. */
function marksOf(method: Method): readonly string[] {
  if (!method.owner.trusted) return [];
  let types = marks.get(method);
  if (!types) {
    const { pool } = method.owner.file as ClassFile;
    const reader = findAttribute(method.info, 'RuntimeVisibleAnnotations');
    types = reader?.list(() => pool.utf8(readAnnotationType(reader))) ?? [];
    marks.set(method, types);
  }
  return types;
}

/** Whether the JDK has marked one of its methods as plumbing, to be left out of stack traces. */
export function isMarkedHidden(method: Method): boolean {
  return marksOf(method).includes('Ljdk/internal/vm/annotation/Hidden;');
}

export function isCallerSensitive(method: Method): boolean {
  return marksOf(method).includes('Ljdk/internal/reflect/CallerSensitive;');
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
