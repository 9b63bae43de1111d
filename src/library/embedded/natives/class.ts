import { Access } from '../../../classfile/class-file.ts';
import type { ClassPath } from '../../../classpath/class-path.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import { canAccessClass, canAccessMember } from '../../../runtime/classes/access.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Loader } from '../../../runtime/classes/loader.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { walkStack } from '../../../runtime/threads/frame-cursor.ts';
import { call, type Handle, type Task } from '../../../runtime/threads/thread.ts';
import { newByteArray } from '../../shared/byte-arrays.ts';
import { nestingOf } from '../../shared/class.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Strings } from '../strings.ts';

export function fillMirror({ classes, objects }: NativeEnv, mirror: Handle, { component }: Klass): void {
  if (!component) return;
  const componentMirror = objects.mirror(component);
  objects.setRef(mirror.ref, classes.of(mirror.ref).field('componentType').offset, componentMirror);
}

export function classNatives(
  runtime: NativeEnv,
  strings: Strings,
  loader: Loader,
  classPath: () => ClassPath,
): Natives {
  const { classes, objects, initialiser, library } = runtime;
  const of = (mirror: Ref): Klass => objects.classOfMirror(mirror);
  return {
    *'forName(Ljava/lang/String;)Ljava/lang/Class;'(string: Ref): Task<Ref> {
      const name = strings.read(nonNull(string));
      const internal = name.replaceAll('.', '/');
      const isWellFormed = !name.includes('/') && !internal.split('/').includes('');
      const klass = isWellFormed ? classes.find(loader, internal) : undefined;
      if (!klass) {
        const message = isWellFormed ? library.describeMissingClass(internal) : internal;
        throw new JavaError('ClassNotFoundException', message);
      }
      yield* initialiser.initialise(klass);
      return objects.mirror(klass);
    },
    *'newInstance()Ljava/lang/Object;'(self: Ref): Task<Ref> {
      const klass = of(self);
      const maker = accessibleConstructor(runtime, klass);
      yield* initialiser.initialise(klass);
      const instance = objects.hold(objects.newInstance(klass));
      yield* call(maker, instance.ref);
      return instance.ref;
    },
    *'callValues()[Ljava/lang/Object;'(self: Ref): Task<Ref> {
      const klass = of(self);
      const values = klass.declaredMethod('values', `()[${klass.descriptor}`);
      if (!values?.isStatic) return NULL;
      yield* initialiser.initialise(klass);
      return (yield* call(values)) as Ref;
    },
    'binaryName()Ljava/lang/String;': (self: Ref) => objects.intern(of(self).javaName),
    'nestedName()Ljava/lang/String;': (self: Ref) => {
      const nesting = nestingOf(of(self));
      return nesting ? strings.make(nesting.simpleName ?? '') : NULL;
    },
    'readResource(Ljava/lang/String;)[B': (path: Ref) => {
      const found = classPath().find(strings.read(path));
      return found ? newByteArray(runtime, found.bytes) : NULL;
    },
  };
}

function accessibleConstructor(runtime: NativeEnv, klass: Klass): Method {
  const maker = klass.declaredMethod('<init>', '()V');
  if (!maker) {
    const cause = new JavaError('NoSuchMethodException', `${klass.javaName}.<init>()`);
    throw new JavaError('InstantiationException', klass.javaName, cause);
  }
  let caller = klass;
  walkStack(runtime, runtime.scheduler.current, ({ method }) => {
    caller = method.owner;
    return caller.name === 'java/lang/Class';
  });
  const isProtected = (maker.access & Access.PROTECTED) !== 0;
  const isAllowed = isProtected ? caller.inSamePackage(klass) : canAccessMember(caller, klass, maker, runtime.classes);
  if (!isAllowed || !canAccessClass(caller, klass)) {
    const modifier = maker.isPrivate
      ? 'private'
      : isProtected
        ? 'protected'
        : maker.access & Access.PUBLIC
          ? 'public'
          : '';
    const member = `a member of class ${klass.javaName} with modifiers "${modifier}"`;
    throw new JavaError('IllegalAccessException', `class ${caller.javaName} cannot access ${member}`);
  }
  if (klass.access & Access.ABSTRACT) throw new JavaError('InstantiationException');
  return maker;
}
