/** All of management that is loaded before a program asks for it. */

import type { Jdk, JdkNatives } from '../jdk.ts';
import type { LateNatives } from '../late-natives.ts';
import type { Loaders } from '../loading/loaders.ts';
import type { Threads } from '../threads/threads.ts';
import { History } from './history.ts';

/** The JDK reads the name from a system property, but one saved start-up serves runs with and without the JIT. */
export const COMPILER_NAME_NATIVES: JdkNatives = {
  'sun/management/VMManagementImpl': (jdk) => ({
    'getCompilerName()Ljava/lang/String;': () => jdk.string(jdk.runtime.compiler && 'Cortado WebAssembly JIT'),
  }),
};

export function lateManagement(jdk: Jdk, loaders: Loaders, threads: Threads): LateNatives {
  const history = new History(jdk.runtime);
  return {
    classes: /^(com\/)?sun\/management\/|^jdk\/internal\/(platform\/|vm\/ThreadSnapshot$)|^sun\/rmi\/transport\/GC$/,
    load: async () => (await import('./management-natives.ts')).managementNatives(jdk, history, loaders, threads),
  };
}
