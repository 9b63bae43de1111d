/** The JDK's `Field`, `Method` and `Constructor` objects. An object's `slot` is its member's position in the class. */

import {
  type Attributed,
  findAttribute,
  readExceptions,
  readRecordComponents,
  readSignature,
} from '../../../classfile/attributes.ts';
import { Access, type ClassFile } from '../../../classfile/class-file.ts';
import { parseMethodDescriptor } from '../../../classfile/descriptors.ts';
import type { Ref } from '../../../heap/layout.ts';
import type { Field, Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import type { Handle } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { JdkClass } from '../jdk-class.ts';

export const FIELD = 'java/lang/reflect/Field';
export const METHOD = 'java/lang/reflect/Method';
export const CONSTRUCTOR = 'java/lang/reflect/Constructor';

/** The flags that JVMS 4.5 and 4.6 define. */
const FIELD_MODIFIERS = 0x50df;
const METHOD_MODIFIERS = 0x1dff;

export function isRecord({ file, superclass, access }: Klass): boolean {
  const isCandidate = (access & Access.FINAL) !== 0 && superclass?.name === 'java/lang/Record';
  return isCandidate && readRecordComponents(file as ClassFile) !== undefined;
}

/** The contents of an attribute, or null. */
export function attributeBytes(jdk: Jdk, owner: Attributed | undefined, name: string): Ref {
  return jdk.byteArray(owner && findAttribute(owner, name)?.bytes);
}

/** Sets the fields that members and record components have in common. */
export function describeMember(jdk: Jdk, type: JdkClass, object: Handle, owner: Klass, info: Attributed): void {
  type.set(object, 'clazz', jdk.mirror(owner));
  type.set(object, 'signature', jdk.string(readSignature(owner.file as ClassFile, info)));
  type.set(object, 'annotations', attributeBytes(jdk, info, 'RuntimeVisibleAnnotations'));
}

/** The JDK's `Field` must be initialised. May throw `Retry`. */
export function reflectField(jdk: Jdk, field: Field): Ref {
  const { classes, objects } = jdk.runtime;
  const { owner, access } = field;
  const type = jdk.class(FIELD);
  const slot = owner.fields.indexOf(field);
  const valueType = classes.loadType(owner.loader, field.descriptor);
  const object = type.allocate();
  describeMember(jdk, type, object, owner, (owner.file as ClassFile).fields[slot]);
  type.set(object, 'slot', slot);
  type.set(object, 'name', objects.intern(field.name));
  type.set(object, 'type', jdk.mirror(valueType));
  type.set(object, 'modifiers', access & FIELD_MODIFIERS);
  const staysFinal = (access & Access.STATIC) !== 0 || owner.hidden || isRecord(owner);
  type.set(object, 'trustedFinal', (access & Access.FINAL) !== 0 && staysFinal);
  return object.ref;
}

/** Gives a `Method` or a `Constructor`, whose class must be initialised. May throw `Retry`. */
export function reflectMethod(jdk: Jdk, method: Method): Ref {
  const { classes, objects } = jdk.runtime;
  const { owner, info, name } = method;
  const { parameters, result } = parseMethodDescriptor(method.descriptor);
  const [resultType, ...parameterTypes] = [result, ...parameters].map((type) => classes.loadType(owner.loader, type));
  const exceptionTypes = readExceptions(owner.file as ClassFile, info).map((type) => classes.load(owner.loader, type));
  const type = jdk.class(name === '<init>' ? CONSTRUCTOR : METHOD);
  const object = type.allocate();
  describeMember(jdk, type, object, owner, info);
  type.set(object, 'slot', owner.methods.indexOf(method));
  type.set(object, 'modifiers', method.access & METHOD_MODIFIERS);
  type.set(object, 'parameterTypes', jdk.classArray(parameterTypes));
  type.set(object, 'exceptionTypes', jdk.classArray(exceptionTypes));
  type.set(object, 'parameterAnnotations', attributeBytes(jdk, info, 'RuntimeVisibleParameterAnnotations'));
  if (name === '<init>') return object.ref;
  type.set(object, 'name', objects.intern(name));
  type.set(object, 'returnType', jdk.mirror(resultType));
  type.set(object, 'annotationDefault', attributeBytes(jdk, info, 'AnnotationDefault'));
  return object.ref;
}

export function fieldOf(jdk: Jdk, reflected: Ref): Field {
  const type = jdk.class(FIELD);
  return jdk.classOf(type.get(reflected, 'clazz')).fields[type.get<number>(reflected, 'slot')];
}

/** The class of a `Method` or a `Constructor`. */
export function typeOfExecutable(jdk: Jdk, reflected: Ref): JdkClass {
  return jdk.class(jdk.runtime.classes.of(reflected).name);
}

/** Takes a `Method` or a `Constructor`. */
export function methodOf(jdk: Jdk, reflected: Ref): Method {
  const type = typeOfExecutable(jdk, reflected);
  return jdk.classOf(type.get(reflected, 'clazz')).methods[type.get<number>(reflected, 'slot')];
}
