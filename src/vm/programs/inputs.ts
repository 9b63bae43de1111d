/** The files that a program's snapshot was made from, and how a later run knows that they are still the same. */

import { type ClassPath, expandWildcard, type HostClassPath } from '../../classpath/class-path.ts';
import type { FoundFile } from '../../classpath/class-source.ts';
import { canonicalPath } from '../../classpath/paths.ts';
import { findDirectory } from '../../classpath/zip-end.ts';
import { checksum } from '../../host/checksum.ts';
import type { FileSystem, Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';

export interface Inputs {
  /** What `fingerprint` gave for each entry of the class path, those that manifests add included, but for its directories. */
  readonly entries: readonly (readonly [path: string, fingerprint: string])[];
  /** By package, the files that were taken from jars, with `/` between them. No directory may have one too. */
  readonly packages: Readonly<Record<string, string>>;
}

const DIRECTORY = 'directory';

/** Copying and unpacking keep a file's time, so the stamp has the time of its last change too, which no program can set. */
function fingerprint(files: FileSystem, path: string): string {
  const kind = files.kind(path);
  if (kind !== 'file') return kind ?? '';
  const file = files.open(path);
  try {
    // Some file systems have no such time. A jar's directory has the checksum of each class.
    const place = findDirectory(file);
    return `${files.stamp?.(path)} ${place && checksum(file.read(place.start, place.size))}`;
  } finally {
    file.close();
  }
}

/** Splits a class path as it was given, with each entry under its one name. */
export function splitClassPath(host: Host, classPath: readonly string[]): { jars: string[]; directories: string[] } {
  const paths = classPath.flatMap((entry) => expandWildcard(entry, host)).map((it) => canonicalPath(host.files, it));
  const directories = paths.filter((path) => host.files.kind(path) === DIRECTORY);
  return { jars: paths.filter((path) => host.files.kind(path) === 'file'), directories };
}

export function fingerprints({ files }: Host, paths: readonly string[]): Inputs['entries'] {
  return paths.map((path) => [path, fingerprint(files, path)]);
}

function holdsAny(files: FileSystem, directory: string, packages: Inputs['packages']): boolean {
  return Object.entries(packages).some(([name, taken]) => {
    const folder = `${directory}/${name}`;
    return files.kind(folder) === DIRECTORY && taken.split('/').some((file) => files.kind(`${folder}/${file}`));
  });
}

/** `directories` are those of this run's class path. */
export function areUnchanged({ files }: Host, { entries, packages }: Inputs, directories: readonly string[]): boolean {
  if (entries.some(([path, known]) => fingerprint(files, path) !== known)) return false;
  const ofManifests = entries.filter(([, known]) => known === DIRECTORY).map(([path]) => path);
  return ![...directories, ...ofManifests].some((directory) => holdsAny(files, directory, packages));
}

/**
 * The class path of the VM that makes a snapshot. It has jars alone, since the classes in a directory change with each
 * edit, and a program may even write them as it runs.
 */
export class JarsOnly implements ClassPath {
  private readonly entries: Inputs['entries'];
  private readonly taken = new Map<string, Set<string>>();

  constructor(
    private readonly whole: HostClassPath,
    private readonly host: Host,
    private readonly directories: readonly string[],
    /** The names of classes to leave out. */
    private readonly refused: ReadonlySet<string>,
  ) {
    const others = whole.paths().filter((path) => !directories.includes(path));
    this.entries = fingerprints(host, others);
  }

  get inputs(): Inputs {
    const packages = Object.fromEntries([...this.taken].map(([name, files]) => [name, [...files].join('/')]));
    return { entries: this.entries, packages };
  }

  /** It never says that a class is missing, which the VM might remember. */
  find(path: string): FoundFile {
    const { whole, host, directories, refused, taken } = this;
    const found = refused.has(path.replace(/\.class$/, '')) ? undefined : whole.find(path);
    const isOfJar = found && host.files.kind(found.origin) === 'file';
    if (!isOfJar || directories.some((directory) => host.files.kind(`${directory}/${path}`))) {
      throw new InputError(`${path} is left to each run`);
    }
    const slash = path.lastIndexOf('/');
    const name = path.slice(0, Math.max(0, slash));
    taken.set(name, (taken.get(name) ?? new Set<string>()).add(path.slice(slash + 1)));
    return found;
  }

  list(): Iterable<string> {
    return [];
  }

  explainMissing(): undefined {
    return undefined;
  }

  close(): void {
    this.whole.close();
  }
}
