/** The class files of the embedded library. */

import type { FoundFile } from '../../classpath/class-source.ts';
import { Zip } from '../../classpath/zip.ts';
import type { Host } from '../../host/host.ts';
import { bytesFile } from '../../host/memory-files.ts';
import jar from './classes.jar';

/** Takes an internal name. */
export type ClassFinder = (name: string) => FoundFile | undefined;

const ORIGIN = 'the embedded library';

export function openEmbeddedJar(host: Host): Zip {
  return new Zip(bytesFile(jar), ORIGIN, host, false);
}

/** A program that needs only the classes of the snapshot never pays for the jar's index. */
export function embeddedClasses(host: Host): ClassFinder {
  let zip: Zip | undefined;
  return (name) => {
    if (!name.startsWith('java/') && !name.startsWith('cortado/')) return undefined;
    zip ??= openEmbeddedJar(host);
    const bytes = zip.read(`${name}.class`);
    return bytes && { bytes, origin: ORIGIN };
  };
}
