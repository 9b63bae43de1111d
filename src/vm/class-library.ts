/** Chooses a VM's class library. */

import { findJavaHome, type JavaHome } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from '../options/options.ts';

/** Undefined for the embedded library. A JDK that was asked for, by name or by its home, must be there. */
export function chooseJdk({ library, javaHome }: VmOptions, host: Host): JavaHome | undefined {
  if (library === 'embedded') return undefined;
  const found = findJavaHome(host, javaHome);
  if (!(found instanceof InputError)) return found;
  if (library === 'jdk' || javaHome !== undefined) throw found;
  return undefined;
}
