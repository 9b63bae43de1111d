/** The natives of `java.lang.Class` that tell what a class declares, and where it is declared. */

import {
  type RecordComponent,
  readEnclosingMethod,
  readInnerClasses,
  readRecordComponents,
  readSignature,
} from '../../../classfile/attributes.ts';
import { Access } from '../../../classfile/class-file.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import { nestHostOf } from '../../../runtime/classes/access.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { JavaError, retrying } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { nestingOf } from '../../shared/class.ts';
import type { Jdk } from '../jdk.ts';
import { reflectPool } from './constant-pool.ts';
import {
  attributeBytes,
  CONSTRUCTOR,
  describeMember,
  FIELD,
  isRecord,
  METHOD,
  reflectField,
  reflectMethod,
} from './members.ts';

const COMPONENT = 'java/lang/reflect/RecordComponent';
const CLASS = 'Ljava/lang/Class;';

/** An array of the JDK's class `typeName`, with an element for each member of `klass` in `members`. */
function* reflectAll<T>(
  jdk: Jdk,
  klass: Klass,
  typeName: string,
  members: T[],
  reflect: (member: T) => Ref,
): Task<Ref> {
  const { objects, initialiser } = jdk.runtime;
  const type = jdk.class(typeName);
  yield* retrying(() => initialiser.link(klass));
  yield* type.initialise();
  const made = [];
  for (const member of members) made.push(objects.hold(yield* retrying(() => reflect(member))));
  return objects.newReferenceArray(type.klass, made, ({ ref }) => ref);
}

function reflectComponent(jdk: Jdk, klass: Klass, component: RecordComponent): Ref {
  const { classes, objects } = jdk.runtime;
  const { name, descriptor } = component;
  const type = jdk.class(COMPONENT);
  const object = type.allocate();
  const accessor = klass.declaredMethod(name, `()${descriptor}`);
  describeMember(jdk, type, object, klass, component);
  type.set(object, 'name', objects.intern(name));
  type.set(object, 'type', jdk.mirror(classes.loadType(klass.loader, descriptor)));
  type.set(object, 'accessor', accessor ? reflectMethod(jdk, accessor) : NULL);
  type.set(object, 'typeAnnotations', attributeBytes(jdk, component, 'RuntimeVisibleTypeAnnotations'));
  return object.ref;
}

function memberNatives(jdk: Jdk): Natives {
  const visible = <T extends { access: number }>(members: readonly T[], publicOnly: number): T[] =>
    members.filter(({ access }) => !publicOnly || access & Access.PUBLIC);
  const executables = (typeName: string, picks: (method: Method) => boolean) => (self: Ref, publicOnly: number) => {
    const klass = jdk.classOf(self);
    const methods = visible(klass.methods, publicOnly).filter(picks);
    return reflectAll(jdk, klass, typeName, methods, (method) => reflectMethod(jdk, method));
  };
  return {
    [`getDeclaredFields0(Z)[L${FIELD};`](self: Ref, publicOnly: number) {
      const klass = jdk.classOf(self);
      const fields = visible(klass.fields.slice(0, klass.file?.fields.length), publicOnly);
      return reflectAll(jdk, klass, FIELD, fields, (field) => reflectField(jdk, field));
    },
    [`getDeclaredMethods0(Z)[L${METHOD};`]: executables(METHOD, ({ name }) => name[0] !== '<'),
    [`getDeclaredConstructors0(Z)[L${CONSTRUCTOR};`]: executables(CONSTRUCTOR, ({ name }) => name === '<init>'),
    *[`getRecordComponents0()[L${COMPONENT};`](self: Ref): Task<Ref> {
      const klass = jdk.classOf(self);
      const components = klass.file && readRecordComponents(klass.file);
      if (!components) return NULL;
      yield* jdk.class(METHOD).initialise();
      return yield* reflectAll(jdk, klass, COMPONENT, components, (each) => reflectComponent(jdk, klass, each));
    },
  };
}

function relationNatives(jdk: Jdk): Natives {
  const { classes, objects } = jdk.runtime;
  /** Leaves out the classes that cannot be loaded. */
  function* loadable({ loader }: Klass, names: readonly string[]): Task<Klass[]> {
    const found: Klass[] = [];
    for (const name of names) {
      try {
        found.push(yield* retrying(() => classes.load(loader, name)));
      } catch (error) {
        if (!(error instanceof JavaError)) throw error;
      }
    }
    return found;
  }
  return {
    [`getDeclaredClasses0()[${CLASS}`](self: Ref) {
      const { file, name, loader } = jdk.classOf(self);
      const members = (file ? readInnerClasses(file) : []).filter(({ outerName }) => outerName === name);
      return jdk.classArray(members.map(({ innerName }) => classes.load(loader, innerName)));
    },
    'getEnclosingMethod0()[Ljava/lang/Object;'(self: Ref) {
      const { file, loader } = jdk.classOf(self);
      const enclosing = file && readEnclosingMethod(file);
      if (!enclosing) return NULL;
      const parts = [classes.load(loader, enclosing.className), enclosing.method?.name, enclosing.method?.descriptor];
      return objects.newReferenceArray(jdk.class('Object').klass, parts, (part) =>
        typeof part === 'object' ? jdk.mirror(part) : jdk.string(part),
      );
    },
    [`getNestHost0()${CLASS}`]: (self: Ref) => jdk.mirror(nestHostOf(jdk.classOf(self), classes)),
    *[`getNestMembers0()[${CLASS}`](self: Ref): Task<Ref> {
      const host = nestHostOf(jdk.classOf(self), classes);
      const listed = yield* loadable(host, host.file?.nestMembers ?? []);
      return jdk.classArray([host, ...listed.filter((member) => nestHostOf(member, classes) === host)]);
    },
    *[`getPermittedSubclasses0()[${CLASS}`](self: Ref): Task<Ref> {
      const klass = jdk.classOf(self);
      const names = klass.file?.permittedSubclasses;
      return names ? jdk.classArray(yield* loadable(klass, names)) : NULL;
    },
  };
}

export function declarationNatives(jdk: Jdk): Natives {
  const attribute = (name: string) => (self: Ref) => attributeBytes(jdk, jdk.classOf(self).file, name);
  return {
    ...memberNatives(jdk),
    ...relationNatives(jdk),
    'isRecord0()Z': (self: Ref) => isRecord(jdk.classOf(self)),
    'getSimpleBinaryName0()Ljava/lang/String;': (self: Ref) => jdk.string(nestingOf(jdk.classOf(self))?.simpleName),
    'getGenericSignature0()Ljava/lang/String;'(self: Ref) {
      const { file } = jdk.classOf(self);
      return jdk.string(file && readSignature(file, file));
    },
    'getRawAnnotations()[B': attribute('RuntimeVisibleAnnotations'),
    'getRawTypeAnnotations()[B': attribute('RuntimeVisibleTypeAnnotations'),
    'getConstantPool()Ljdk/internal/reflect/ConstantPool;': (self: Ref) => reflectPool(jdk, jdk.classOf(self)),
  };
}
