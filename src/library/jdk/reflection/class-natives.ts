/** The natives of `java.lang.Class` that find a class, and tell its name, loader and module. */

import { Access } from '../../../classfile/class-file.ts';
import { ClassLayout, NULL, type Ref } from '../../../heap/layout.ts';
import { ClassState, type Klass } from '../../../runtime/classes/klass.ts';
import { JavaError, retrying } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import { assertionsEnabled } from '../../shared/assertions.ts';
import { modifiersOf } from '../../shared/class.ts';
import type { Jdk } from '../jdk.ts';
import { announce } from '../loading/announcing.ts';
import type { Loaders } from '../loading/loaders.ts';
import { callerOf } from '../stacks/callers.ts';

const CLASS = 'Ljava/lang/Class;';
const LOADER = 'Ljava/lang/ClassLoader;';
const DOMAIN = 'Ljava/security/ProtectionDomain;';

/**
 * A class of a built-in loader gets its `classLoader` when the module system starts, and any class its `module` on
 * demand.
 */
export function fillMirror(jdk: Jdk, mirror: Handle, klass: Klass): void {
  const type = jdk.class('Class');
  if (klass.loader.objectCell) type.set(mirror, 'classLoader', jdk.runtime.metadata.readCell(klass.loader.objectCell));
  if (klass.component) type.set(mirror, 'componentType', jdk.mirror(klass.component));
  if (!jdk.release.mirrorHasModifiers) return;
  type.set(mirror, 'modifiers', modifiersOf(klass));
  type.set(mirror, 'primitive', klass.primitive !== undefined);
}

/** The flags in the class file, which for a nested class are not its modifiers. */
export function accessFlagsOf({ access, primitive }: Klass): number {
  return primitive ? Access.ABSTRACT | Access.FINAL | Access.PUBLIC : access;
}

function* forName(jdk: Jdk, loaders: Loaders, name: string, initialises: boolean, loader: Klass['loader']): Task<Ref> {
  const internal = name.replaceAll('.', '/');
  const isWellFormed = !name.includes('/') && !internal.split('/').includes('');
  const klass = isWellFormed ? yield* loaders.find(loader, internal) : undefined;
  if (!klass) {
    // The JDK's own loaders would have been asked for the element class, by its binary name.
    const isAsked = isWellFormed && loaders.builtIn.has(loader) && !/^\[+([^L]|.*[^;]$)/.test(name);
    const message = isAsked || name.includes('/') ? name.replace(/^\[+L(.*);$/, '$1') : internal;
    throw new JavaError('ClassNotFoundException', message);
  }
  if (initialises) yield* jdk.runtime.initialiser.initialise(klass);
  return jdk.mirror(klass);
}

export function classNatives(jdk: Jdk, loaders: Loaders): Natives {
  const { objects, classes, options, memory, metadata } = jdk.runtime;
  const type = jdk.class('Class');
  /** What `forName` has found before, for each loader. */
  const found = new WeakMap<Klass['loader'], Map<string, Klass>>();
  function named(name: string, initialises: boolean, loader: Klass['loader']): Ref | Task<Ref> {
    const klass = found.get(loader)?.get(name);
    return klass?.state === ClassState.INITIALISED ? jdk.mirror(klass) : search(name, initialises, loader);
  }
  function* search(name: string, initialises: boolean, loader: Klass['loader']): Task<Ref> {
    const mirror = yield* forName(jdk, loaders, name, initialises, loader);
    found.set(loader, (found.get(loader) ?? new Map<string, Klass>()).set(name, jdk.classOf(mirror)));
    return mirror;
  }
  const loaderOf = (self: Ref): Ref => loaders.objectOf(jdk.classOf(self).loader);
  function* announced(self: Ref, field: string): Task<Ref> {
    const klass = jdk.classOf(self).elementClass;
    yield* announce(jdk, loaders, klass);
    return type.get(jdk.mirror(klass), field);
  }
  return {
    // The bytecode would ask for the caller's loader, and so start the module system.
    [`forName(Ljava/lang/String;)${CLASS}`]: (name: Ref) =>
      named(jdk.text(name), true, callerOf(jdk, 1)?.loader ?? loaders.builtIn.app),
    [`forName0(Ljava/lang/String;Z${LOADER}${CLASS})${CLASS}`]: (name: Ref, initialises: number, loader: Ref) =>
      named(jdk.text(name), initialises !== 0, loaders.of(loader)),
    'initClassName()Ljava/lang/String;'(self: Ref) {
      const mirror = objects.hold(self);
      type.set(mirror, 'name', objects.intern(jdk.classOf(self).javaName));
      return type.get(mirror, 'name');
    },
    [`getClassLoader0()${LOADER}`]: loaderOf,
    [`getClassLoader()${LOADER}`]: loaderOf,
    'getModule()Ljava/lang/Module;'(self: Ref) {
      const { moduleSystem } = loaders.builtIn;
      moduleSystem.require();
      const klass = jdk.classOf(self);
      const module = loaders.modules.objectOf(klass);
      // A class's module can still change while the modules of the JDK are being defined.
      if (module !== NULL && moduleSystem.hasStarted)
        memory.i32[(klass.address + ClassLayout.MODULE_CELL) >> 2] ||= metadata.newCell(module, klass.arena);
      return module;
    },
    [`getProtectionDomain0()${DOMAIN}`]: (self: Ref) => announced(self, 'protectionDomain'),
    // From release 24 these read the mirror's fields themselves.
    ...jdk.prefaced('Class', 'getPackage()Ljava/lang/Package;', (self) => retrying(() => void loaderOf(self.ref))),
    ...jdk.prefaced('Class', `getProtectionDomain()${DOMAIN}`, function* (self) {
      type.set(self, 'protectionDomain', yield* announced(self.ref, 'protectionDomain'));
    }),
    // Any class with an `assert` asks this, which must not start the module system.
    'desiredAssertionStatus()Z'(self: Ref) {
      const { javaName, loader } = jdk.classOf(self);
      const isBoot = loader === classes.bootLoader;
      if (isBoot || !loader.objectCell) return assertionsEnabled(options.assertions, javaName, isBoot);
      return jdk.callReplaced(type.method('desiredAssertionStatus()Z'), self);
    },
    'getSigners()[Ljava/lang/Object;': function* (self: Ref): Task<Ref> {
      const signers = yield* announced(self, 'signers');
      return signers === NULL ? NULL : objects.clone(signers);
    },
    'setSigners([Ljava/lang/Object;)V': (self: Ref, signers: Ref) => type.set(self, 'signers', signers),
    'getClassFileVersion0()I'(self: Ref) {
      const { file } = jdk.classOf(self).elementClass;
      return file ? (file.minor << 16) | file.major : (type.klass.file?.major as number);
    },
    'getClassAccessFlagsRaw0()I': (self: Ref) => (jdk.classOf(self).component ? 0 : accessFlagsOf(jdk.classOf(self))),
  };
}
