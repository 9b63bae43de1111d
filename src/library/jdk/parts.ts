/** The objects that hold the state of the JDK's library. */

import type { ClassPath } from '../../classpath/class-path.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import { ModuleImage } from '../../classpath/module-image.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { InvokeLinker } from './invoke/invoke-linker.ts';
import { Jdk } from './jdk.ts';
import { BuiltInLoaders } from './loading/built-in-loaders.ts';
import { Loaders } from './loading/loaders.ts';
import { Modules } from './loading/modules.ts';
import { Signals } from './system/signals.ts';
import { References } from './threads/references.ts';
import { Threads } from './threads/threads.ts';

export interface Parts {
  readonly jdk: Jdk;
  readonly modules: Modules;
  readonly builtIn: BuiltInLoaders;
  readonly loaders: Loaders;
  readonly threads: Threads;
  readonly references: References;
  readonly signals: Signals;
  readonly invoke: InvokeLinker;
}

export function createParts(runtime: NativeEnv, home: JavaHome, classPath: () => ClassPath): Parts {
  const jdk = new Jdk(runtime, home);
  const image = new ModuleImage(`${home.path}/lib/modules`, runtime.host);
  const modules = new Modules(jdk);
  const builtIn = new BuiltInLoaders(jdk, image, modules, classPath);
  const loaders = new Loaders(jdk, builtIn, modules);
  const threads = new Threads(jdk);
  const references = new References(jdk);
  const signals = new Signals(jdk, threads);
  const invoke = new InvokeLinker(jdk);
  return { jdk, modules, builtIn, loaders, threads, references, signals, invoke };
}
