/** Chooses a VM's class library. The JDK's code is loaded only if it is used. */

import type { ClassPath } from '../classpath/class-path.ts';
import { findJavaHome, type JavaHome } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { createEmbeddedLibrary } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import type { Library } from '../runtime/library.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** Undefined for the embedded library. A JDK that was asked for, by name or by its home, must be there. */
export function chooseJdk({ library, javaHome }: VmOptions, host: Host): JavaHome | undefined {
  if (library === 'embedded') return undefined;
  const found = findJavaHome(host, javaHome);
  if (!(found instanceof InputError)) return found;
  if (library === 'jdk' || javaHome !== undefined) throw found;
  return undefined;
}

export async function createLibrary(runtime: Runtime, classPath: () => ClassPath): Promise<Library> {
  const home = chooseJdk(runtime.options, runtime.host);
  if (!home) return createEmbeddedLibrary(runtime, classPath);
  return (await import('../library/jdk/jdk-library.ts')).createJdkLibrary(runtime, home, classPath);
}
