/** The class library of the user's own OpenJDK. */

import type { ClassPath } from '../../classpath/class-path.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import { ModuleImage } from '../../classpath/module-image.ts';
import { InputError } from '../../host/input-error.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Library } from '../../runtime/library.ts';
import type { Native } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { nativeFinder } from '../shared/native-table.ts';
import { sharedNatives } from '../shared/shared-natives.ts';
import { HEADLESS_NATIVES, LATE_PREFERENCES, refuseGraphics } from './desktop/entry.ts';
import { InvokeLinker } from './invoke/invoke-linker.ts';
import { invokeNatives } from './invoke/natives.ts';
import { IO_NATIVES } from './io/natives.ts';
import { Jdk } from './jdk.ts';
import { JdkClass } from './jdk-class.ts';
import { bindNatives, lateFinder } from './late-natives.ts';
import { BuiltInLoaders } from './loading/built-in-loaders.ts';
import { loaderNatives } from './loading/loader-natives.ts';
import { Loaders } from './loading/loaders.ts';
import { Modules } from './loading/modules.ts';
import { COMPILER_NAME_NATIVES, lateManagement } from './management/entry.ts';
import { LIBRARY_NATIVES } from './native-libraries.ts';
import { fillMirror } from './reflection/class-natives.ts';
import { reflectionNatives } from './reflection/reflection-natives.ts';
import { refresh, rehearseRefresh } from './saved-boot.ts';
import { accessControlNatives } from './stacks/access-control.ts';
import { callerNatives } from './stacks/callers.ts';
import { isMarkedHidden } from './stacks/frames.ts';
import { stackWalkerNatives } from './stacks/stack-walker.ts';
import { fillThrowable, throwableNatives } from './stacks/throwables.ts';
import { startUp } from './start-up.ts';
import { Signals } from './system/signals.ts';
import { SYSTEM_NATIVES } from './system/system-natives.ts';
import { setContextLoaderStandIn } from './threads/context-loader.ts';
import { References } from './threads/references.ts';
import { threadNatives } from './threads/thread-natives.ts';
import { Threads } from './threads/threads.ts';

/** The natives with which a class would prepare for JNI. */
const JNI_SET_UP = ['registerNatives', 'initIDs'];

function nothingToSetUp({ owner, name, descriptor, info }: Method): Native | undefined {
  return owner.trusted && JNI_SET_UP.includes(name) && descriptor === '()V' && !info.code ? () => {} : undefined;
}

export function createJdkLibrary(runtime: Runtime, home: JavaHome, classPath: () => ClassPath): Library {
  const jdk = new Jdk(runtime, home);
  const image = new ModuleImage(`${home.path}/lib/modules`, runtime.host);
  const modules = new Modules(jdk);
  const builtIn = new BuiltInLoaders(jdk, image, modules, classPath);
  const loaders = new Loaders(jdk, builtIn, modules);
  const threads = new Threads(jdk);
  const references = new References(jdk);
  const signals = new Signals(jdk, threads);
  const invoke = new InvokeLinker(jdk);
  const tables = [
    SYSTEM_NATIVES,
    IO_NATIVES,
    invokeNatives(invoke.memberNames),
    signals.natives(),
    loaderNatives(loaders),
    reflectionNatives(jdk, loaders),
    threadNatives(threads, builtIn.moduleSystem),
    references.natives(),
    throwableNatives(loaders, threads),
    stackWalkerNatives(jdk, loaders),
    callerNatives(loaders),
    accessControlNatives(loaders),
    LIBRARY_NATIVES,
    HEADLESS_NATIVES,
    COMPILER_NAME_NATIVES,
  ];
  const lateTables = [lateManagement(jdk, loaders, threads), LATE_PREFERENCES];
  const lateFinders = lateTables.map((late) => lateFinder(jdk, late));
  const findInTables = nativeFinder(sharedNatives(runtime), ...tables.map((table) => bindNatives(jdk, table)));
  runtime.traces.hides = isMarkedHidden;
  runtime.events.on('ended', () => image.close());
  return {
    release: home.release,
    findClass: (name) => builtIn.findBootFile(name),
    describeMissingClass: (name) => loaders.describeMissing(name),
    addedFields: (name) => jdk.release.addedFields[name] ?? [],
    findNative(method) {
      let native = findInTables(method) ?? nothingToSetUp(method);
      for (const findLate of lateFinders) native ??= findLate(method);
      native ??= refuseGraphics(method);
      return native && !jdk.isTwin(method) ? native : undefined;
    },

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
      parts: { jdk, modules, builtIn, loaders, threads, references, signals, invoke },
      types: { JdkClass },
      runThread: () => threads.run(),
      rehearse: () => rehearseRefresh(jdk),
      *resume() {
        yield* refresh(jdk);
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
