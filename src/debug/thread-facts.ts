/** What `java.lang.Thread` and `ThreadGroup` keep in their fields, which differ between the libraries and releases. */

import { Access } from '../classfile/class-file.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { extendsLibraryClass } from './types.ts';

type Env = Pick<NativeEnv, 'classes' | 'objects' | 'library'>;

/** In the JDK's `threadStatus`. */
const TERMINATED = 2;

/** A subclass of the program's may have a field of the same name, so this looks in the library's classes alone. */
function fieldNamed(env: Env, klass: Klass | undefined, name: string): Field | undefined {
  if (!klass) return undefined;
  const own = klass.loader === env.classes.bootLoader ? klass.fields : [];
  return (
    fieldNamed(env, klass.superclass, name) ??
    own.find((field) => field.name === name && !(field.access & Access.STATIC))
  );
}

/** The value of an int, a boolean or a reference. Undefined if this library has no such field. */
export function fieldValue(env: Env, object: Ref, name: string): Ref | undefined {
  const field = object === NULL ? undefined : fieldNamed(env, env.classes.of(object), name);
  return field && (env.objects.read(object + field.offset, field.descriptor) as Ref);
}

function setting(env: Env, thread: Ref, name: string): Ref | undefined {
  return fieldValue(env, fieldValue(env, thread, 'holder') ?? thread, name);
}

/** Of a thread, a group or a module. */
export function nameOf(env: Env, object: Ref): string | undefined {
  const name = fieldValue(env, object, 'name');
  return name ? env.library.readString(name) : undefined;
}

export function hasEnded(env: Env, thread: Ref): boolean {
  return setting(env, thread, 'threadStatus') === TERMINATED || fieldValue(env, thread, 'ended') === 1;
}

export function isVirtual({ classes }: Pick<Env, 'classes'>, thread: Ref): boolean {
  return thread !== NULL && extendsLibraryClass(classes.of(thread), 'java/lang/BaseVirtualThread');
}

/** Null once the thread has ended. The embedded library has one group for all. */
export function groupOf(env: Env, thread: Ref): Ref {
  if (hasEnded(env, thread)) return NULL;
  const only = (): Ref => env.objects.getRef(NULL, env.classes.boot('java/lang/ThreadGroup').field('MAIN').offset);
  return setting(env, thread, 'group') ?? only();
}

export function setInterrupted(env: Env, thread: Ref): void {
  env.objects.write(thread + env.classes.boot('java/lang/Thread').field('interrupted').offset, 'Z', true);
}
