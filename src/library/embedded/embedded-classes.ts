/** The class files of the embedded library. */

import type { FoundFile } from '../../classpath/class-source.ts';
import { Zip } from '../../classpath/zip.ts';
import type { Host } from '../../host/host.ts';
import { bytesFile } from '../../host/memory-files.ts';

/** Takes an internal name. */
export type ClassFinder = (name: string) => FoundFile | undefined;

export interface EmbeddedClasses {
  readonly find: ClassFinder;
  /** Internal names. */
  list(): string[];
}

const ORIGIN = 'the embedded library';

/** Java SE has none of these classes, so a program may bring its own, which then come first. */
export function isJavaMe(name: string): boolean {
  return name.startsWith('javax/microedition/') || name.startsWith('com/sun/cldchi/');
}

/** A program that needs only the classes of the snapshot never reads the jar. */
export async function embeddedClasses(host: Host): Promise<EmbeddedClasses> {
  const jar = await import('./classes.jar');
  let zip: Zip | undefined;
  const opened = (): Zip => {
    zip ??= new Zip(bytesFile(jar.default), ORIGIN, host, false);
    return zip;
  };
  return {
    find(name) {
      const isOurs = name.startsWith('java/') || name.startsWith('cortado/') || isJavaMe(name);
      const bytes = isOurs ? opened().read(`${name}.class`) : undefined;
      return bytes && { bytes, origin: ORIGIN };
    },
    list: () => [...opened().names()].map((path) => path.slice(0, -'.class'.length)),
  };
}
