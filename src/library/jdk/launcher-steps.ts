/** The work of `java`'s launcher that needs a running JDK: its reports, and finding a module's main class. */

import { NULL } from '../../heap/layout.ts';
import { InputError } from '../../host/input-error.ts';
import type { Handle, Task } from '../../runtime/threads/thread.ts';
import type { Jdk } from './jdk.ts';

export { Jdk } from './jdk.ts';

const HELPER = 'sun/launcher/LauncherHelper';
const STRING = 'Ljava/lang/String;';

/** Prints what the options ask for, with the code that `java` uses. */
export function* printReports(jdk: Jdk): Task<void> {
  const { options, objects } = jdk.runtime;
  const { showSettings, moduleReport } = options.launch;
  const helper = jdk.class(HELPER);
  if (showSettings !== undefined) {
    const sizes = [0n, BigInt(options.heapBytes), BigInt(options.stackBytes)];
    yield* helper.call(`showSettings(Z${STRING}JJJ)V`, 1, objects.hold(jdk.string(showSettings)), ...sizes);
  }
  // Modules are validated while the module system starts.
  if (moduleReport?.kind === 'list') yield* helper.call('listModules()V');
  if (moduleReport?.kind === 'describe')
    yield* helper.call(`describeModule(${STRING})V`, objects.hold(jdk.string(moduleReport.name)));
}

function* contentOf(jdk: Jdk, optional: Handle): Task<Handle> {
  const orElse = 'orElse(Ljava/lang/Object;)Ljava/lang/Object;';
  return jdk.runtime.objects.hold(yield* jdk.callVirtual(optional, orElse, NULL));
}

/** `named` is `MODULE` or `MODULE/CLASS`. The module system has started, and has found the module. */
export function* mainClassOfModule(jdk: Jdk, named: string): Task<string> {
  const { objects } = jdk.runtime;
  const [moduleName, ...rest] = named.split('/');
  const layer = objects.hold(jdk.class('System').get(NULL, 'bootLayer'));
  const findModule = `findModule(${STRING})Ljava/util/Optional;`;
  const found = objects.hold(yield* jdk.callVirtual(layer, findModule, objects.hold(jdk.string(moduleName))));
  const module = yield* contentOf(jdk, found);
  const descriptor = objects.hold(jdk.class('Module').get(module, 'descriptor'));
  const declared = objects.hold(yield* jdk.callVirtual(descriptor, 'mainClass()Ljava/util/Optional;'));
  const mainClass = rest.join('.') || jdk.optionalText((yield* contentOf(jdk, declared)).ref);
  if (mainClass === undefined) {
    throw new InputError(`The module ${moduleName} names no main class. Give one: -m ${moduleName}/CLASS`);
  }
  const name = objects.hold(jdk.string(mainClass));
  const hasClass = 'forName(Ljava/lang/Module;Ljava/lang/String;)Ljava/lang/Class;';
  if ((yield* jdk.class('Class').call(hasClass, module, name)) === NULL) {
    throw new InputError(`Could not find or load main class ${mainClass} in module ${moduleName}`);
  }
  const key = objects.hold(jdk.string('jdk.module.main.class'));
  yield* jdk.class('System').call(`setProperty(${STRING}${STRING})${STRING}`, key, name);
  return mainClass;
}
