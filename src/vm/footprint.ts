/** What classes take in memory: their files, and the records and cells that the engines read. */

import { Region } from '../heap/layout.ts';
import type { Host } from '../host/host.ts';
import type { Image } from '../image/image-file.ts';
import { applicationLoader } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import { JavaError } from '../runtime/errors.ts';
import { assemble } from './assembly.ts';

/** The bytes, once all these classes are linked on the embedded library. Any that cannot be is left out. */
export async function footprintOf(
  names: Iterable<string>,
  options: VmOptions,
  host: Host,
  image?: Image,
): Promise<number> {
  const { runtime, classPath } = await assemble({ ...options, verify: 'none' }, host, { home: undefined, image });
  const { classes, initialiser, metadata, library, events } = runtime;
  const loader = applicationLoader(runtime, classPath);
  let fileBytes = 0;
  events.on('classDefined', ({ name }) => {
    fileBytes += (library.findClass(name) ?? classPath().find(`${name}.class`))?.bytes.length ?? 0;
  });
  for (const name of names) {
    try {
      initialiser.link(classes.load(loader, name));
    } catch (error) {
      if (!(error instanceof JavaError)) throw error;
    }
  }
  events.emit('ended');
  return fileBytes + metadata.top - Region.METADATA + metadata.rootsEnd - Region.ROOTS;
}
