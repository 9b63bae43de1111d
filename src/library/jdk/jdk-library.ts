/** The class library of the user's own OpenJDK. */

import type { ClassPath } from '../../classpath/class-path.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import { InputError } from '../../host/input-error.ts';
import { isMarkedHidden } from '../../runtime/classes/marks.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Library } from '../../runtime/library.ts';
import { jdkNativeFinder } from './all-natives.ts';
import { JdkClass } from './jdk-class.ts';
import { createParts } from './parts.ts';
import { fillMirror } from './reflection/class-natives.ts';
import { refresh, rehearseRefresh } from './saved-boot.ts';
import { fillThrowable } from './stacks/throwables.ts';
import { startUp } from './start-up.ts';
import { setContextLoaderStandIn } from './threads/context-loader.ts';

export function createJdkLibrary(runtime: NativeEnv, home: JavaHome, classPath: () => ClassPath): Library {
  const parts = createParts(runtime, home, classPath);
  const { jdk, builtIn, loaders, threads, references, invoke } = parts;
  const { image } = builtIn;
  runtime.events.on('ended', () => image.close());
  return {
    release: home.release,
    findClass: (name) => builtIn.findBootFile(name),
    describeMissingClass: (name) => loaders.describeMissing(name),
    addedFields: (name) => jdk.release.addedFields[name] ?? [],
    findNative: jdkNativeFinder(parts),
    hidesFrame: isMarkedHidden,

    newString: (text) => jdk.strings.make(text),
    readString: (string) => jdk.strings.read(string),
    fillMirror: (mirror, klass) => fillMirror(jdk, mirror, klass),
    fillThrowable: (throwable, message, cause) => fillThrowable(jdk, throwable, message, cause),

    linkCallSite: (caller, index) => invoke.dynamic.linkCallSite(caller, index),
    linkPolymorphic: (caller, method, descriptor) => invoke.linkPolymorphic(caller, method, descriptor),
    resolveConstant: (caller, index) => invoke.dynamic.resolveConstant(caller, index),

    referenceCleared: (reference) => references.cleared(reference),
    threadName: (thread) => threads.nameOf(thread),

    sourceLauncher() {
      if (image.moduleOf('com/sun/tools/javac/launcher')) return jdk.release.classes.sourceLauncher;
      throw new InputError(
        `${home.path} has no compiler (the module jdk.compiler), so it cannot run a source file. ` +
          'Name a full JDK with --java-home.',
      );
    },
    start: () => startUp(jdk, threads, loaders),
    saving: {
      parts,
      types: { JdkClass },
      runThread: () => threads.run(),
      hasFinishedStart: () => builtIn.moduleSystem.hasStarted,
      rehearse: () => rehearseRefresh(jdk),
      *resume() {
        yield* refresh(jdk, builtIn.moduleSystem);
        return builtIn.app;
      },
    },
    *attachThread(name) {
      yield* threads.attach(name);
      setContextLoaderStandIn(jdk);
    },
    endMain: (uncaught) => threads.end(uncaught),
    *shutDown() {
      // No hook can have been added without it.
      if (!runtime.classes.bootLoader.classes.has('java/lang/Shutdown')) return;
      yield* threads.attach('DestroyJavaVM');
      yield* threads.attempt(jdk.class('Shutdown').call('shutdown()V'));
    },
  };
}
