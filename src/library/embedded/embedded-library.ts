/** The class library that ships with Cortado. */

import { binaryName } from '../../classfile/descriptors.ts';
import type { ClassPath } from '../../classpath/class-path.ts';
import { Loader } from '../../runtime/classes/loader.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError, retrying } from '../../runtime/errors.ts';
import type { Library } from '../../runtime/library.ts';
import { call } from '../../runtime/threads/thread.ts';
import { DynamicLinker } from '../dynamic/dynamic-linker.ts';
import { nativeFinder } from '../shared/native-table.ts';
import { sharedNatives } from '../shared/shared-natives.ts';
import { type ClassFinder, isJavaMe } from './embedded-classes.ts';
import { fillMirror } from './natives/class.ts';
import { embeddedNatives } from './natives/embedded-natives.ts';
import { Properties } from './natives/system.ts';
import { fillThrowable } from './natives/throwable.ts';
import { ReferenceQueues } from './reference-queues.ts';
import { Strings } from './strings.ts';
import { Threads } from './threads.ts';

export const RELEASE = 25;
const NOT_HERE = '(not in the embedded library; the full library comes with --library=jdk)';
const NOT_IN_JAVA_ME = "(not in Cortado's Java ME, which is CLDC 1.1 and MIDP's text screens)";
const PLATFORM_PACKAGES = /^(java|javax|jdk|sun)\//;

/** `whyNoJdk` is a clause that says why there was no JDK to use, if that is what chose this library. */
export function createEmbeddedLibrary(
  runtime: NativeEnv,
  classPath: () => ClassPath,
  findClass: ClassFinder,
  whyNoJdk?: string,
): Library {
  const { classes, initialiser } = runtime;
  const strings = new Strings(runtime);
  const threads = new Threads(runtime);
  const queues = new ReferenceQueues(runtime);
  const dynamic = new DynamicLinker(runtime);
  const loader = applicationLoader(runtime, classPath);
  const properties = new Properties(runtime, RELEASE);
  const natives = embeddedNatives(runtime, { strings, threads, queues, loader, classPath, properties });
  const notHere = whyNoJdk ? `(not in the embedded library, which is in use because ${whyNoJdk})` : NOT_HERE;
  // The JDK's library is no way out for a MIDlet.
  const absence = (name: string): string =>
    isJavaMe(name) || classes.bootLoader.classes.has('cortado/midlet/Manager') ? NOT_IN_JAVA_ME : notHere;
  return {
    release: RELEASE,
    findClass,
    describeMissingClass: (name) =>
      isJavaMe(name) || PLATFORM_PACKAGES.test(name) ? `${binaryName(name)} ${absence(name)}` : binaryName(name),
    get missingMemberNote() {
      return absence('');
    },
    addedFields: () => [],
    findNative: nativeFinder(sharedNatives(runtime), natives),

    newString: (text) => strings.make(text),
    readString: (string) => strings.read(string),
    fillMirror: (mirror, klass) => fillMirror(runtime, mirror, klass),
    fillThrowable: (throwable, message, cause) => fillThrowable(runtime, throwable, message, cause),

    linkCallSite: (caller, index) => dynamic.linkCallSite(caller, index),
    resolveConstant: (caller, index) => dynamic.resolveConstant(caller, index),

    referenceCleared: (reference) => void queues.enqueue(reference),
    threadName: (thread) => threads.nameOf(thread),

    *start() {
      yield* threads.attachMain();
      // Now, because its first use could come with the heap or the stack full.
      yield* initialiser.initialise(classes.boot('java/lang/System'));
      return loader;
    },
    saving: {
      parts: { strings, threads, queues, dynamic, loader, properties },
      runThread: () => threads.run(),
      resume: () => retrying(() => loader),
    },
    attachThread: (name) => threads.attachNamed(name),
    endMain: (uncaught) => threads.end(uncaught),
    *shutDown() {
      const shutdown = classes.bootLoader.classes.get('java/lang/Shutdown');
      if (shutdown) yield* call(shutdown.method('runHooks', '()V'));
    },
  };
}

export function applicationLoader({ classes }: NativeEnv, classPath: () => ClassPath): Loader {
  const loader: Loader = new Loader("'app'", (name) => {
    const isOwn = isJavaMe(name) && classPath().find(`${name}.class`);
    const ofLibrary = !isOwn && classes.find(classes.bootLoader, name);
    if (ofLibrary) return ofLibrary;
    const found = classPath().find(`${name}.class`);
    if (found && name.startsWith('java/')) {
      const packageName = binaryName(name.slice(0, name.lastIndexOf('/')));
      throw new JavaError('SecurityException', `Prohibited package name: ${packageName}`);
    }
    return found && classes.define(loader, found.bytes, { name, origin: found.origin });
  });
  return loader;
}
