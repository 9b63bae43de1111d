/** The application's class path: directories and jars, opened in order and only as far as a search needs. */
import type { Host, OpenFile } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { ClassSource, FoundFile } from './class-source.ts';
import { openDirectory } from './directory.ts';
import { openJar } from './jar.ts';
import { manifestClassPath } from './manifest.ts';
import { explainMissingClass } from './missing-class.ts';
import { canonicalPath, directoryPrefix, normalisePath, withoutEndSlash } from './paths.ts';
import { findDirectory } from './zip-end.ts';

export type { ClassSource, FoundFile } from './class-source.ts';

export interface ClassPath extends ClassSource {
  /** Why a main class did not load, and the fix, in whole sentences. Undefined if the class is there as named. */
  explainMissing(mainClassAsTyped: string): string | undefined;
  close(): void;
}

export interface HostClassPath extends ClassPath {
  /** Every entry under its one name, those that manifests add and those that do not exist included. */
  paths(): string[];
}

/** How many jars may lead to one another through `Class-Path`. */
const MAX_NESTING = 64;

interface Entry {
  readonly path: string;
  /** How many manifests led here. */
  readonly nesting: number;
}

export function expandWildcard(entry: string, { files }: Host): string[] {
  const directory = directoryPrefix(entry);
  if (entry !== `${directory}*` || files.kind(directory || '.') !== 'directory') return [entry || '.'];
  const jars = files.list(directory || '.').filter((name) => name.endsWith('.jar') || name.endsWith('.JAR'));
  return jars.sort().map((name) => directory + name);
}

class LazyClassPath implements HostClassPath {
  private readonly pending: Entry[];
  private readonly sources: ClassSource[] = [];
  private readonly seen = new Set<string>();
  private readonly openFiles: OpenFile[] = [];
  /** A sentence for each entry that was passed over, as `java` passes over them. */
  private readonly skipped: string[] = [];

  constructor(
    private readonly entries: readonly string[],
    private readonly host: Host,
    private readonly release: number,
    private readonly followsManifests: boolean,
  ) {
    this.pending = entries
      .flatMap((entry) => expandWildcard(entry, host))
      .map((path) => ({ path: withoutEndSlash(path, host.files), nesting: 0 }));
  }

  find(path: string): FoundFile | undefined {
    for (let index = 0; this.reach(index); index++) {
      const found = this.sources[index].find(path);
      if (found) return found;
    }
    return undefined;
  }

  *list(): Iterable<string> {
    const listed = new Set<string>();
    for (let index = 0; this.reach(index); index++) {
      for (const path of this.sources[index].list()) {
        if (!listed.has(path)) yield path;
        listed.add(path);
      }
    }
  }

  paths(): string[] {
    this.reach(Number.POSITIVE_INFINITY);
    return [...this.seen];
  }

  explainMissing(mainClassAsTyped: string): string | undefined {
    const { entries, skipped, host } = this;
    return explainMissingClass(mainClassAsTyped, { source: this, entries, skipped, files: host.files });
  }

  close(): void {
    this.pending.length = 0;
    this.sources.length = 0;
    for (const file of this.openFiles.splice(0)) file.close();
  }

  /** Opens entries until there is a source at `index`. A damaged one stays pending, so it fails each search alike. */
  private reach(index: number): boolean {
    while (index >= this.sources.length && this.pending.length > 0) {
      const entry = this.pending[0];
      const key = canonicalPath(this.host.files, entry.path);
      const referenced = this.seen.has(key) ? [] : this.open(entry);
      this.seen.add(key);
      this.pending.shift();
      for (const path of referenced.reverse()) this.pending.unshift({ path, nesting: entry.nesting + 1 });
    }
    return index < this.sources.length;
  }

  /** Adds the entry's source, and returns the paths that its manifest puts after it. */
  private open({ path, nesting }: Entry): string[] {
    const kind = this.host.files.kind(path);
    if (kind === 'file') return this.openArchive(path, nesting);
    if (kind === 'directory') this.sources.push(openDirectory(path, this.host.files));
    else this.skipped.push(`The ${nesting > 0 ? "manifest's Class-Path" : 'class path'} entry ${path} does not exist.`);
    return [];
  }

  private openArchive(path: string, nesting: number): string[] {
    if (nesting > MAX_NESTING) {
      throw new InputError(
        `${path} is reached through more than ${MAX_NESTING} manifests. List the jars in one Class-Path, or with -cp.`,
      );
    }
    const file = this.host.files.open(path);
    let kept = false;
    try {
      // Build tools put POM files, native libraries and empty placeholders on class paths, and macOS writes `._app.jar`
      // beside `app.jar` on a foreign disk. `java` minds none of them.
      const isNamedAsJar = /\.(jar|zip)$/i.test(path) && !path.startsWith('._', directoryPrefix(path).length);
      if (file.size === 0 || (!isNamedAsJar && !findDirectory(file))) {
        this.skipped.push(`The class path entry ${path} is ${file.size ? 'neither a directory nor a jar' : 'empty'}.`);
        return [];
      }
      const jar = openJar(file, path, this.host, this.release);
      this.sources.push(jar);
      this.openFiles.push(file);
      kept = true;
      const directory = directoryPrefix(canonicalPath(this.host.files, path));
      return jar.manifest && this.followsManifests ? manifestClassPath(jar.manifest, directory).map(normalisePath) : [];
    } finally {
      if (!kept) file.close();
    }
  }
}

/**
 * `entries` are directories, jars and `dir/*` wildcards. `release` picks the versions in multi-release jars. A module's
 * jar is opened without `followsManifests`, since its `Class-Path` does not count.
 */
export function openClassPath(
  entries: readonly string[],
  host: Host,
  release: number,
  { followsManifests = true } = {},
): HostClassPath {
  return new LazyClassPath(entries, host, release, followsManifests);
}
