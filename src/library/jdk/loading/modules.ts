/** Which module each package of each loader belongs to. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Loader } from '../../../runtime/classes/loader.ts';
import type { Jdk } from '../jdk.ts';

export const BASE_MODULE = 'java.base';

export interface NamedModule {
  readonly name: string;
  readonly version: string | undefined;
  readonly loader: Loader;
  /** The root cell of its `java.lang.Module`. */
  readonly cell: number;
  /** A `jrt:` or `file:` URL, if it is in the boot layer. The VM reads the classes of such a module itself. */
  readonly location: string | undefined;
  /** Whether it is one of the JDK's own, in the boot layer. */
  readonly isSystem: boolean;
}

export class Modules {
  /** The root cell of the bootstrap loader's unnamed module. */
  bootUnnamedCell = 0;
  private readonly packages = new Map<Loader, Map<string, NamedModule>>();
  private readonly bootLayerPackages = new Map<string, NamedModule>();

  constructor(private readonly jdk: Jdk) {}

  /** Packages have internal names. */
  add(module: NamedModule, packageNames: readonly string[]): void {
    const packages = this.packages.get(module.loader) ?? new Map<string, NamedModule>();
    this.packages.set(module.loader, packages);
    for (const name of packageNames) {
      packages.set(name, module);
      if (module.location) this.bootLayerPackages.set(name, module);
    }
  }

  forget(loader: Loader): void {
    this.packages.delete(loader);
  }

  bootLayerModuleOf(packageName: string): NamedModule | undefined {
    return this.bootLayerPackages.get(packageName);
  }

  namedModuleOf({ elementClass }: Klass): NamedModule | undefined {
    return this.packages.get(elementClass.loader)?.get(elementClass.primitive ? 'java/lang' : elementClass.packageName);
  }

  /** A class's `java.lang.Module`. It is null until the JDK has defined `java.base`, as in HotSpot. */
  objectOf(klass: Klass): Ref {
    const { metadata } = this.jdk.runtime;
    const named = this.namedModuleOf(klass);
    if (named) return metadata.readCell(named.cell);
    const { objectCell } = klass.loader;
    if (objectCell) return this.jdk.class('ClassLoader').get(metadata.readCell(objectCell), 'unnamedModule');
    return this.bootLayerPackages.size > 0 ? metadata.readCell(this.bootUnnamedCell) : NULL;
  }
}
