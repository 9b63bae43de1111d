/**
 * Saving the JDK as its start-up leaves it. What start-up only stores is given a placeholder, which each run fills in.
 * What it may act on is part of the snapshot's key.
 */

import type { JavaHome } from '../../classpath/java-home.ts';
import { NULL } from '../../heap/layout.ts';
import type { Host } from '../../host/host.ts';
import type { VmOptions } from '../../options/options.ts';
import type { Handle, Task } from '../../runtime/threads/thread.ts';
import type { Jdk } from './jdk.ts';
import type { ModuleSystem } from './loading/module-system.ts';
import { LATER_PHASE_PROPERTY } from './start-up.ts';
import { platformProperties, vmProperties } from './system/properties.ts';

const FILLED_IN = ['user.dir', 'java.class.path', 'java.vm.info'];
/** What a snapshot has run reads no other property. */
const JDK_PROPERTY = /^(java|jdk|sun|file|line|path|user|os|native|stdin|stdout|stderr|locale|resource)\./;
/** With one of these, the later phases or the locales may look beyond the JDK. */
const READS_CLASS_PATHS = ['jdk.boot.class.path.append', 'java.locale.providers'];
/** `--add-opens` and its kin. With no module path, they act on the JDK's own modules. */
const CONCERNS_JDK_MODULES = /^jdk\.module\.(add(opens|exports|reads|mods)|enable\.native\.access)(\.\d+)?$/;

export interface BootPlan {
  /** Differs if the snapshot would. */
  readonly key: string;
  /** For the VM that makes the snapshot. */
  readonly options: Pick<VmOptions, 'properties' | 'classPath'>;
  /** Each must be in the saved heap once. A second copy would never be filled in. */
  readonly placeholders: readonly string[];
  /** Whether the later phases read nothing but the JDK, so that they can be saved too. */
  readonly canBeLate: boolean;
  /** Not if a property shapes the later phases, which must then run before `main`. */
  readonly canBeEarly: boolean;
}

const placeholder = (name: string): string => `/placeholder-for-${name}`;

/** Undefined if the JDK can be saved at neither point. */
export function planBoot(options: VmOptions, host: Host, home: JavaHome): BootPlan | undefined {
  const given = Object.entries(options.properties);
  const later = given.filter(([name]) => LATER_PHASE_PROPERTY.test(name));
  if (!later.every(([name]) => CONCERNS_JDK_MODULES.test(name))) return undefined;
  const placeholders = Object.fromEntries(FILLED_IN.map((name) => [name, placeholder(name)]));
  const properties = { ...Object.fromEntries(given.filter(([name]) => JDK_PROPERTY.test(name))), ...placeholders };
  const saving = { properties, classPath: [placeholders['java.class.path']] };
  const seen = {
    ...platformProperties(host),
    ...vmProperties({ options: { ...options, ...saving, command: undefined }, host }, home),
  };
  const modules = host.files.open(`${home.path}/lib/modules`);
  modules.close();
  return {
    key: JSON.stringify([home, modules.size, seen]),
    options: saving,
    placeholders: Object.values(placeholders),
    canBeLate: !READS_CLASS_PATHS.some((name) => name in options.properties),
    canBeEarly: later.length === 0,
  };
}

function* property(jdk: Jdk, name: string): Task<Handle> {
  const getProperty = 'getProperty(Ljava/lang/String;)Ljava/lang/String;';
  const { objects } = jdk.runtime;
  return objects.hold(yield* jdk.class('System').call(getProperty, objects.hold(jdk.string(name))));
}

function* setProperty(jdk: Jdk, name: string, value: string): Task<void> {
  const texts = [name, value].map((text) => jdk.runtime.objects.hold(jdk.string(text)));
  yield* jdk.class('System').call('setProperty(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;', ...texts);
}

/** The class path is all that the later phases take from a run. */
export function* setClassPath(jdk: Jdk, entries: string): Task<void> {
  const text = jdk.runtime.objects.hold(jdk.string(entries));
  const path = yield* jdk.class('jdk/internal/loader/URLClassPath').construct('(Ljava/lang/String;Z)V', text, 0);
  const loader = jdk.class('jdk/internal/loader/ClassLoaders').get(NULL, 'APP_LOADER');
  jdk.class('jdk/internal/loader/BuiltinClassLoader').set(loader, 'ucp', path);
}

/** Runs the code that `refresh` needs, and some that most programs do, so that the snapshot has it ready. */
export function* rehearseRefresh(jdk: Jdk): Task<void> {
  yield* jdk.class('java/lang/reflect/AccessibleObject').initialise();
  yield* setProperty(jdk, 'java.vm.name', jdk.text((yield* property(jdk, 'java.vm.name')).ref));
}

/** Gives a restored JDK this run's properties, limits, seed and class path. */
export function* refresh(jdk: Jdk, moduleSystem: ModuleSystem): Task<void> {
  const { runtime, home } = jdk;
  const { options, host, classes, objects } = runtime;
  const strings = jdk.class('String');
  const actual = { ...host.systemProperties(), ...vmProperties(runtime, home) };
  for (const name of FILLED_IN) {
    // The string itself changes, and so for every field that holds it.
    const held = yield* property(jdk, name);
    const fresh = objects.hold(jdk.string(actual[name]));
    for (const field of ['value', 'coder', 'hash']) strings.set(held, field, strings.get(fresh, field));
  }
  const command = actual['sun.java.command'];
  if (command !== undefined) yield* setProperty(jdk, 'sun.java.command', command);
  for (const [name, value] of Object.entries(options.properties)) {
    if (!JDK_PROPERTY.test(name)) yield* setProperty(jdk, name, value);
  }
  if ((options.properties['sun.nio.MaxDirectMemorySize'] ?? '-1') === '-1') {
    jdk.class('jdk/internal/misc/VM').set(NULL, 'directMemory', BigInt(options.heapBytes));
  }
  if (classes.bootLoader.classes.has('java/util/ImmutableCollections')) {
    // It sets only the order of iteration, so the sets and maps that exist stay valid.
    const salt = Math.floor(Math.random() * 2 ** 32);
    const collections = jdk.class('java/util/ImmutableCollections');
    collections.set(NULL, 'SALT32L', BigInt(salt));
    collections.set(NULL, 'REVERSE', salt % 2 === 0);
  }
  if (!moduleSystem.hasStarted) return;
  yield* setClassPath(jdk, actual['java.class.path'] as string);
  yield* moduleSystem.applyManifest();
}
