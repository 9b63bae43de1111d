/** `Method.invoke` and `Constructor.newInstance`, once the JDK has checked access. */

import { Access } from '../../../classfile/class-file.ts';
import { resultOf } from '../../../classfile/descriptors.ts';
import { ClassLayout, NULL, type Ref } from '../../../heap/layout.ts';
import { ClassState, type Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { JavaError, Thrown } from '../../../runtime/errors.ts';
import { selectMethod } from '../../../runtime/linking/lookup.ts';
import { call, type Handle, type Task, type Value } from '../../../runtime/threads/thread.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk } from '../jdk.ts';
import { box, mismatch, unbox } from './boxing.ts';
import { methodOf, typeOfExecutable } from './members.ts';

/** An instance on which no constructor has run. */
export function* instantiate(jdk: Jdk, klass: Klass): Task<Ref> {
  if (klass.access & (Access.ABSTRACT | Access.INTERFACE))
    throw new JavaError('InstantiationException', klass.javaName);
  if (klass === jdk.class('Class').klass) throw new JavaError('IllegalAccessException', klass.javaName);
  yield* jdk.runtime.initialiser.initialise(klass);
  if (klass.state === ClassState.INITIALISED) jdk.runtime.memory.u8[klass.address + ClassLayout.IS_INSTANTIABLE] = 1;
  return jdk.runtime.objects.newInstance(klass);
}

function argumentsFor(jdk: Jdk, reflected: Ref, array: Ref): Value[] {
  const types = jdk.elementsOf(typeOfExecutable(jdk, reflected).get(reflected, 'parameterTypes'));
  const given = jdk.elementsOf(array);
  if (given.length !== types.length) {
    throw new JavaError('IllegalArgumentException', jdk.release.describeArity(given.length, types.length));
  }
  return given.map((value, index) => {
    const type = jdk.classOf(types[index]);
    if (type.primitive) return unbox(jdk, value, type.primitive);
    if (value !== NULL && !jdk.runtime.classes.of(value).isSubtypeOf(type)) throw mismatch();
    return value;
  });
}

function* callWrapping(jdk: Jdk, target: Method | JavaError, args: Value[]): Task<Value> {
  const { objects, throwables } = jdk.runtime;
  let cause: Handle;
  try {
    if (target instanceof JavaError) throw target;
    return yield* call(target, ...args);
  } catch (error) {
    if (!(error instanceof Thrown || error instanceof JavaError)) throw error;
    cause = objects.hold(throwables.materialise(error));
  }
  const wrapper = jdk.class('java/lang/reflect/InvocationTargetException');
  throw new Thrown(yield* wrapper.construct('(Ljava/lang/Throwable;)V', cause));
}

export function* invokeMethod(jdk: Jdk, reflected: Handle, receiver: Handle, array: Handle): Task<Ref> {
  const { classes, initialiser } = jdk.runtime;
  const method = methodOf(jdk, reflected.ref);
  yield* initialiser.initialise(method.owner);
  const klass = method.isStatic ? undefined : classes.of(nonNull(receiver.ref));
  if (klass && !klass.isSubtypeOf(method.owner)) {
    const message = jdk.release.describeWrongReceiver(klass.javaName, method.owner.javaName);
    throw new JavaError('IllegalArgumentException', message);
  }
  const args = argumentsFor(jdk, reflected.ref, array.ref);
  if (klass) args.unshift(receiver.ref);
  const result = yield* callWrapping(jdk, klass ? selectMethod(klass, method) : method, args);
  return yield* box(jdk, result, resultOf(method.descriptor));
}

export function* invokeConstructor(jdk: Jdk, reflected: Handle, array: Handle): Task<Ref> {
  const method = methodOf(jdk, reflected.ref);
  const instance = jdk.runtime.objects.hold(yield* instantiate(jdk, method.owner));
  yield* callWrapping(jdk, method, [instance.ref, ...argumentsFor(jdk, reflected.ref, array.ref)]);
  return instance.ref;
}
