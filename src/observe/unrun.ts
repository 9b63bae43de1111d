/** Compiles methods that have not run, as `-Xcomp` would at their first call. No class of theirs is initialised. */

import { InputError } from '../host/input-error.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Method } from '../runtime/classes/method.ts';
import { Halt, retrying } from '../runtime/errors.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Machine } from '../vm/machine.ts';

/** The internal names of the classes that a method pattern may spell out. */
export function classesNamedBy(pattern: string): string[] {
  const names = pattern.split('|').flatMap((alternative) => {
    const path = alternative
      .trim()
      .replace(/(::|\().*/, '')
      .replaceAll('.', '/');
    return [path, path.slice(0, Math.max(0, path.lastIndexOf('/')))];
  });
  return names.filter((name) => name !== '' && !/[*[]/.test(name));
}

/** Ends the VM, which must be in the mode that compiles at the first call. */
export function compileUnrun(vm: Machine, pattern: string, wants: (method: Method) => boolean): Promise<number> {
  const { runtime } = vm;
  function* compile(loader: Loader): Task<never> {
    let isFound = false;
    for (const name of classesNamedBy(pattern)) {
      const klass = yield* retrying(() => runtime.classes.find(loader, name));
      if (!klass) continue;
      isFound = true;
      yield* retrying(() => runtime.initialiser.link(klass));
      for (const method of klass.methods.filter((it) => it.info.code && wants(it))) {
        runtime.interpreter.install(method);
        runtime.compiler?.called(method);
      }
    }
    if (isFound) throw new Halt(0);
    throw new InputError(
      `The class path has no class for ${pattern}. Give the class's full name, as in pkg.Foo.bar, or a main class to run.`,
    );
  }
  return vm.run((loader) => runtime.scheduler.spawn(compile(loader)));
}
