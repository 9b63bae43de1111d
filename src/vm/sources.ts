/** Finds what the options name: the image, if any, and the class library. */

import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readFile } from '../host/read-file.ts';
import { parseImage } from '../image/image-file.ts';
import type { VmOptions } from '../options/options.ts';
import type { Sources } from './assembly.ts';
import { chooseJdk, chooseLibrary } from './class-library.ts';

export function findSources(options: VmOptions, host: Host): Sources {
  if (options.image === undefined) return chooseLibrary(options, host);
  const image = parseImage(readFile(host.files, options.image), options.image);
  const { library } = image.description;
  if (options.library !== 'auto' && options.library !== library) {
    throw new InputError(`${options.image} was made with --library=${library}. Leave out --library, or make it again.`);
  }
  return { image, home: chooseJdk({ ...options, library }, host) };
}
