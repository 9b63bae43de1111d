/**
 * The bootstrap, platform and application loaders. The VM reads their classes itself, from the modules and the
 * class path. What the JDK's loaders would add, a `Package` and a `ProtectionDomain`, is made when it is asked for.
 */

import { binaryName } from '../../../classfile/descriptors.ts';
import type { ClassPath } from '../../../classpath/class-path.ts';
import type { FoundFile } from '../../../classpath/class-source.ts';
import type { ModuleImage } from '../../../classpath/module-image.ts';
import { NULL } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { Loader } from '../../../runtime/classes/loader.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import { type ModuleReader, moduleReader } from './module-files.ts';
import { ModuleSystem } from './module-system.ts';
import { BASE_MODULE, type Modules } from './modules.ts';

/** The JDK reaches its built-in loaders only through this class. */
const CLASS_LOADERS = 'jdk/internal/loader/ClassLoaders';

const BASE = { name: BASE_MODULE, location: undefined };

const packageOf = (className: string): string => className.slice(0, Math.max(0, className.lastIndexOf('/')));

export function checkPackageName(className: string): void {
  if (!className.startsWith('java/')) return;
  throw new JavaError('SecurityException', `Prohibited package name: ${binaryName(packageOf(className))}`);
}

export class BuiltInLoaders {
  readonly platform = new Loader("'platform'", (name) => this.findInModules(name));
  readonly app: Loader = new Loader("'app'", (name) => this.findInModules(name) ?? this.findOnClassPath(name));
  readonly moduleSystem: ModuleSystem;
  /** The classes that the VM defined for the platform and application loaders, and the JDK has not been told of. */
  readonly unannounced = new Set<Klass>();
  readonly announcedPackages = new Set<string>();
  /** The names that the program itself has defined in the application's loader. */
  readonly definedByProgram = new Set<string>();
  /** The directory or jar of each class that came from `--patch-module`. */
  readonly patchOrigins = new Map<Klass, string>();
  /** Hidden from snapshots, since it holds open files. */
  readonly #read: ModuleReader;

  constructor(
    private readonly jdk: Jdk,
    readonly image: ModuleImage,
    private readonly modules: Modules,
    private readonly classPath: () => ClassPath,
  ) {
    this.#read = moduleReader(jdk, image);
    this.moduleSystem = new ModuleSystem(jdk, () => this.makeObjects());
  }

  has(loader: Loader): boolean {
    return loader === this.app || loader === this.platform;
  }

  /** May throw `Retry`. */
  findBootFile(name: string): FoundFile | undefined {
    if (name === CLASS_LOADERS) this.moduleSystem.require();
    const found = this.#read(BASE, name);
    if (found) return found;
    const packageName = packageOf(name);
    if (this.moduleSystem.isPending && (this.image.moduleOf(packageName) ?? BASE_MODULE) !== BASE_MODULE) {
      this.moduleSystem.require();
    }
    const module = this.modules.bootLayerModuleOf(packageName);
    return module?.loader === this.jdk.runtime.classes.bootLoader ? this.#read(module, name) : undefined;
  }

  private findInModules(name: string): Klass | undefined {
    const { classes } = this.jdk.runtime;
    const booted = classes.find(classes.bootLoader, name);
    const module = booted ? undefined : this.modules.bootLayerModuleOf(packageOf(name));
    if (!module || module.loader === classes.bootLoader) return booted;
    const known = module.loader.classes.get(name);
    if (known) return known;
    const found = this.#read(module, name);
    if (found && module.loader === this.app) checkPackageName(name);
    const klass = this.define(module.loader, name, found, found?.origin === module.location && module.isSystem);
    if (klass && found?.isPatch) this.patchOrigins.set(klass, found.origin);
    return klass;
  }

  private findOnClassPath(name: string): Klass | undefined {
    const found = this.classPath().find(`${name}.class`);
    // A package of a module cannot be added to.
    const packageName = packageOf(name);
    if (!found || this.modules.bootLayerModuleOf(packageName)) return undefined;
    if (this.moduleSystem.isPending && this.image.moduleOf(packageName)) return undefined;
    checkPackageName(name);
    return this.define(this.app, name, found, false);
  }

  private define(loader: Loader, name: string, found: FoundFile | undefined, trusted: boolean): Klass | undefined {
    if (!found) return undefined;
    const klass = this.jdk.runtime.classes.define(loader, found.bytes, { name, origin: found.origin, trusted });
    this.unannounced.add(klass);
    return klass;
  }

  private *makeObjects(): Task<void> {
    const { jdk } = this;
    const { objects, metadata } = jdk.runtime;
    const loaders = jdk.class(CLASS_LOADERS);
    yield* loaders.initialise();
    this.platform.objectCell = metadata.newCell(loaders.get(NULL, 'PLATFORM_LOADER'));
    this.app.objectCell = metadata.newCell(loaders.get(NULL, 'APP_LOADER'));
    for (const klass of jdk.runtime.classes.all) {
      if (!this.has(klass.loader)) continue;
      const mirror = objects.hold(objects.mirror(klass));
      jdk.class('Class').set(mirror, 'classLoader', metadata.readCell(klass.loader.objectCell));
    }
  }
}
