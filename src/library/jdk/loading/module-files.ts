/** Reads the classes of the boot layer's modules: from their patches, and then from the module path or the JDK. */

import { type ClassPath, openClassPath } from '../../../classpath/class-path.ts';
import type { FoundFile } from '../../../classpath/class-source.ts';
import { pathOfFileUrl } from '../../../classpath/manifest.ts';
import type { ModuleImage } from '../../../classpath/module-image.ts';
import { splitSetting } from '../../../options/values.ts';
import type { Jdk } from '../jdk.ts';
import type { NamedModule } from './modules.ts';

const PATCH_PROPERTY = 'jdk.module.patch.';

interface ModuleFile extends FoundFile {
  readonly isPatch?: boolean;
}

/** `location` is undefined for `java.base` before the JDK has defined it. */
export type ModuleReader = (
  module: Pick<NamedModule, 'name' | 'location'>,
  className: string,
) => ModuleFile | undefined;

export function moduleReader({ runtime, home }: Jdk, image: ModuleImage): ModuleReader {
  const { options, host, events } = runtime;
  const patches = new Map(
    Object.entries(options.properties)
      .filter(([name]) => name.startsWith(PATCH_PROPERTY))
      .map(([, setting]) => splitSetting(setting)),
  );
  const opened = new Map<string, ClassPath>();
  events.on('ended', () => {
    for (const path of opened.values()) path.close();
  });

  function filesOf(name: string, jarOrDirectory: string | undefined): ClassPath {
    let path = opened.get(name);
    if (!path) {
      const patch = patches.get(name)?.split(host.systemProperties()['path.separator']) ?? [];
      const entries = [...patch, jarOrDirectory ?? ''].filter(Boolean);
      path = openClassPath(entries, host, home.release, { followsManifests: false });
      opened.set(name, path);
    }
    return path;
  }

  return ({ name, location }, className) => {
    const own = location?.startsWith('file:') ? pathOfFileUrl(location) : undefined;
    const found = own || patches.has(name) ? filesOf(name, own).find(`${className}.class`) : undefined;
    if (found || own) return found && { ...found, isPatch: found.origin !== own };
    const bytes = image.findClass(name, className);
    return bytes && { bytes, origin: `jrt:/${name}` };
  };
}
