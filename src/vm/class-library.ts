/** Chooses a VM's class library. */

import { findJavaHome, type JavaHome, NoJdkError } from '../classpath/java-home.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from '../options/options.ts';

export interface LibraryChoice {
  /** Undefined for the embedded library. */
  readonly home: JavaHome | undefined;
  /** Why there is no JDK to use, if that is what chose the embedded library. */
  readonly whyNoJdk?: string;
}

/** Names what the options ask for that only the JDK's library has. */
function needOfJdk({ launch, properties }: VmOptions): string | undefined {
  if (launch.showSettings !== undefined) return '-XshowSettings';
  const usesModules = launch.kind === 'module' || launch.moduleReport || 'jdk.module.path' in properties;
  return usesModules ? 'The module system' : undefined;
}

/** A JDK that was asked for, by name, by its home or by an option that needs one, must be there. */
export function chooseLibrary(options: VmOptions, host: Host): LibraryChoice {
  const { library, javaHome } = options;
  const need = needOfJdk(options);
  const { whyNoJdk } = host;
  if (whyNoJdk) {
    if (!need && library !== 'jdk' && javaHome === undefined) return { home: undefined, whyNoJdk };
    throw new InputError(`${need ?? 'This run'} needs a JDK, but ${whyNoJdk}.`);
  }
  if (library === 'embedded') {
    if (need) throw new InputError(`${need} needs the JDK's library, and this run has the embedded one.`);
    return { home: undefined };
  }
  const found = findJavaHome(host, javaHome);
  if (!(found instanceof NoJdkError)) return { home: found };
  if (library === 'jdk' || javaHome !== undefined) throw found;
  if (need) throw new InputError(`${need} needs a JDK, but ${found.reason}. Name one with --java-home or JAVA_HOME.`);
  return { home: undefined, whyNoJdk: found.reason };
}

/** Undefined for the embedded library. */
export function chooseJdk(options: VmOptions, host: Host): JavaHome | undefined {
  return chooseLibrary(options, host).home;
}
