/** An image's portable section, as a class path and as a class library. */

import { binaryName } from '../classfile/descriptors.ts';
import type { ClassPath, FoundFile } from '../classpath/class-path.ts';
import { Zip } from '../classpath/zip.ts';
import { LIBRARY_ID } from '../host/generated/build-id.ts';
import type { Host } from '../host/host.ts';
import { bytesFile } from '../host/memory-files.ts';
import type { ClassFinder } from '../library/embedded/embedded-classes.ts';
import { JavaError } from '../runtime/errors.ts';
import { type Image, LIBRARY_FOLDER, REMOVED_LIST, VM_EXCEPTION } from './image-file.ts';

/** An `Error`, since a program may take a `ClassNotFoundException` to mean that the class was never there. */
function removed(className: string): JavaError {
  const name = binaryName(className);
  return new JavaError('NoClassDefFoundError', `${name} was removed as unreachable. Add --keep=${name}`);
}

export class ImageClasses implements ClassPath {
  private opened: Zip | undefined;
  private removedNames: ReadonlySet<string> | undefined;

  constructor(
    private readonly image: Image,
    private readonly origin: string,
    private readonly host: Host,
  ) {}

  find(path: string): FoundFile | undefined {
    const found = this.read(path);
    if (found || !path.endsWith('.class')) return found;
    const className = path.slice(0, -'.class'.length);
    this.removedNames ??= new Set(new TextDecoder().decode(this.zip.read(REMOVED_LIST)).split('\n'));
    if (className && this.removedNames.has(className)) throw removed(className);
    return undefined;
  }

  /** Natives and classes of the embedded library change together, so only the same library can use the shrunk one. */
  library(whole: ClassFinder): ClassFinder {
    if (this.image.description.libraryId !== LIBRARY_ID) return whole;
    return (name) => {
      const found = this.read(`${LIBRARY_FOLDER}${name}.class`);
      if (!found && VM_EXCEPTION.test(name)) return whole(name);
      if (!found && whole(name)) throw removed(name);
      return found;
    };
  }

  list(): Iterable<string> {
    return this.zip.names();
  }

  explainMissing(): undefined {}

  close(): void {}

  private get zip(): Zip {
    // The image's own checksum covers the entries.
    this.opened ??= new Zip(bytesFile(this.image.jar), this.origin, this.host, false);
    return this.opened;
  }

  private read(path: string): FoundFile | undefined {
    const bytes = this.zip.read(path);
    return bytes && { bytes, origin: this.origin };
  }
}
