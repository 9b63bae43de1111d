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
import { keepHint } from './keep-hint.ts';

const describeRemoval = (name: string): string => `${name} was removed as unreachable. ${keepHint(name)}`;

export class ImageClasses implements ClassPath {
  private opened: Zip | undefined;
  private removedNames: ReadonlySet<string> | undefined;
  /** The removed classes that the program has asked for. */
  private readonly missed = new Set<string>();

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
    if (className && this.removedNames.has(className)) throw this.removed(className);
    return undefined;
  }

  /** Natives and classes of the embedded library change together, so only the same library can use the shrunk one. */
  library(whole: ClassFinder): ClassFinder {
    if (this.image.description.libraryId !== LIBRARY_ID) return whole;
    return (name) => {
      const found = this.read(`${LIBRARY_FOLDER}${name}.class`);
      if (!found && VM_EXCEPTION.test(name)) return whole(name);
      if (!found && whole(name)) throw this.removed(name);
      return found;
    };
  }

  list(): Iterable<string> {
    return this.zip.names();
  }

  explainMissing(): undefined {}

  /** A program may have caught the error, and then have failed in some way that does not name the cause. */
  close(): void {
    for (const name of this.missed) {
      this.host.stderr.write(new TextEncoder().encode(`Warning: ${describeRemoval(name)}\n`));
    }
  }

  /** An `Error`, since a program may take a `ClassNotFoundException` to mean that the class was never there. */
  private removed(className: string): JavaError {
    const name = binaryName(className);
    this.missed.add(name);
    return new JavaError('NoClassDefFoundError', describeRemoval(name));
  }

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
