/** The natives of reflection, by class. */

import { type MethodParameter, readMethodParameters } from '../../../classfile/attributes.ts';
import { type ClassFile, ClassFileError } from '../../../classfile/class-file.ts';
import { ClassLayout, NULL, type Ref } from '../../../heap/layout.ts';
import { nestHostOf } from '../../../runtime/classes/access.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import { recorded } from '../../shared/class.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import { RELEASES } from '../releases.ts';
import { ACCESSOR_FACTORY, accessorNatives } from './accessors.ts';
import { arrayElementNatives } from './array-natives.ts';
import { accessFlagsOf, classNatives } from './class-natives.ts';
import { CONSTANT_POOL, constantPoolNatives } from './constant-pool.ts';
import { declarationNatives } from './declarations.ts';
import { invokeConstructor, invokeMethod } from './invocation.ts';
import { attributeBytes, CONSTRUCTOR, FIELD, fieldOf, METHOD, methodOf } from './members.ts';

const OBJECT = 'Ljava/lang/Object;';
const TYPE_ANNOTATIONS = 'RuntimeVisibleTypeAnnotations';

function parametersOf({ owner, info }: Method): MethodParameter[] | undefined {
  try {
    return readMethodParameters(owner.file as ClassFile, info);
  } catch (error) {
    // The JDK makes a `MalformedParametersException` of this.
    throw error instanceof ClassFileError ? new JavaError('IllegalArgumentException', error.message) : error;
  }
}

function executableNatives(jdk: Jdk): Natives {
  const { objects } = jdk.runtime;
  return {
    *'getParameters0()[Ljava/lang/reflect/Parameter;'(self: Ref): Task<Ref> {
      const parameters = parametersOf(methodOf(jdk, self));
      if (!parameters) return NULL;
      const type = jdk.class('java/lang/reflect/Parameter');
      const descriptor = '(Ljava/lang/String;ILjava/lang/reflect/Executable;I)V';
      const executable = objects.hold(self);
      const made: Handle[] = [];
      for (const [index, { name, access }] of parameters.entries()) {
        made.push(yield* type.construct(descriptor, objects.hold(jdk.string(name)), access, executable, index));
      }
      return objects.newReferenceArray(type.klass, made, ({ ref }) => ref);
    },
    'getTypeAnnotationBytes0()[B': (self: Ref) => attributeBytes(jdk, methodOf(jdk, self).info, TYPE_ANNOTATIONS),
  };
}

export function reflectionNatives(jdk: Jdk, loaders: Loaders): JdkNatives {
  const { classes, objects } = jdk.runtime;
  const { methodAccessor, constructorAccessor } = jdk.release.classes;
  const methodCalls = (): Natives => ({
    [`invoke0(L${METHOD};${OBJECT}[${OBJECT})${OBJECT}`]: (method: Ref, receiver: Ref, args: Ref) =>
      invokeMethod(jdk, objects.hold(method), objects.hold(receiver), objects.hold(args)),
  });
  const constructorCalls = (): Natives => ({
    [`newInstance0(L${CONSTRUCTOR};[${OBJECT})${OBJECT}`]: (maker: Ref, args: Ref) =>
      invokeConstructor(jdk, objects.hold(maker), objects.hold(args)),
  });
  return {
    'java/lang/Class': () => ({ ...classNatives(jdk, loaders), ...declarationNatives(jdk) }),
    'java/lang/reflect/Array': arrayElementNatives,
    'java/lang/reflect/Executable': executableNatives,
    [ACCESSOR_FACTORY]: accessorNatives,
    [CONSTANT_POOL]: constantPoolNatives,
    [FIELD]: () => ({
      'getTypeAnnotationBytes0()[B'(self: Ref) {
        const field = fieldOf(jdk, self);
        const { file, fields } = field.owner;
        return attributeBytes(jdk, file?.fields[fields.indexOf(field)], TYPE_ANNOTATIONS);
      },
    }),
    'jdk/internal/reflect/Reflection': () => ({
      'getClassAccessFlags(Ljava/lang/Class;)I': (mirror: Ref) =>
        recorded(jdk.runtime.memory, jdk.classOf(mirror), ClassLayout.ACCESS_FLAGS, accessFlagsOf(jdk.classOf(mirror))),
      'areNestMates(Ljava/lang/Class;Ljava/lang/Class;)Z': (one: Ref, other: Ref) =>
        nestHostOf(jdk.classOf(one), classes) === nestHostOf(jdk.classOf(other), classes),
    }),
    [methodAccessor]: methodCalls,
    [constructorAccessor]: constructorCalls,
    // Release 21 goes back to those of 17 under -Djdk.reflect.useDirectMethodHandle=false.
    [RELEASES[17].classes.methodAccessor]: methodCalls,
    [RELEASES[17].classes.constructorAccessor]: constructorCalls,
  };
}
