/** The first phase of the JDK's start-up, which ends with system properties and the standard streams. */

import { NULL } from '../../heap/layout.ts';
import type { Loader } from '../../runtime/classes/loader.ts';
import type { Task } from '../../runtime/threads/thread.ts';
import type { Jdk } from './jdk.ts';
import type { Loaders } from './loading/loaders.ts';
import { UNSAFE_CONSTANTS } from './system/unsafe.ts';
import { setContextLoaderStandIn } from './threads/context-loader.ts';
import type { Threads } from './threads/threads.ts';

/** The properties that the later phases act on, which must therefore come before `main`. */
export const LATER_PHASE_PROPERTY = /^(jdk\.module\.|java\.system\.class\.loader$|java\.security\.manager$)/;

/** Gives the loader of the application's classes. */
export function* startUp(jdk: Jdk, threads: Threads, loaders: Loaders): Task<Loader> {
  const { options, scheduler } = jdk.runtime;
  const { moduleSystem, app } = loaders.builtIn;
  loaders.builtIn.image.checkRelease(jdk.home.release);
  scheduler.uninterrupted = scheduler.current;
  const constants = jdk.class('jdk/internal/misc/UnsafeConstants');
  yield* constants.initialise();
  for (const [name, value] of Object.entries(UNSAFE_CONSTANTS)) constants.set(NULL, name, value);
  yield* jdk.class('String').initialise();
  jdk.class('String').set(NULL, 'COMPACT_STRINGS', true);
  // The VM makes instances of these without asking.
  for (const name of ['System', 'Class', 'Throwable']) yield* jdk.class(name).initialise();
  yield* threads.attachMain();
  yield* jdk.class('java/lang/ref/Reference').initialise();
  yield* jdk.class('System').call('initPhase1()V');
  // As with `java`, the default locale is settled before a program can change the properties.
  yield* jdk.class('java/util/Locale').initialise();
  setContextLoaderStandIn(jdk);
  moduleSystem.defer();
  scheduler.uninterrupted = undefined;
  if (!Object.keys(options.properties).some((name) => LATER_PHASE_PROPERTY.test(name))) return app;
  yield* moduleSystem.start(false);
  return loaders.of(jdk.class('ClassLoader').get(NULL, 'scl'));
}
