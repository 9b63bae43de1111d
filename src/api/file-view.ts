/** The part of the disk that a VM may read. */

import { expandWildcard } from '../classpath/class-path.ts';
import { readManifest } from '../classpath/jar.ts';
import { manifestClassPath } from '../classpath/manifest.ts';
import { canonicalPath, directoryPrefix } from '../classpath/paths.ts';
import { Zip } from '../classpath/zip.ts';
import type { FileSystem, Host, OpenFile } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';

/** Makes a path absolute, and takes out its `.` and `..`. */
export type Resolve = (path: string) => string;

export interface Grants {
  readonly classPath: readonly string[];
  readonly others: readonly string[];
  /** Its links are followed, since systems keep a JDK's configuration elsewhere. */
  readonly javaHome: string | undefined;
}

function isWithin(path: string, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || /[\\/]/.test(path[folder.length]) || /[\\/]$/.test(folder);
}

export class FileView implements FileSystem {
  /** With links followed. */
  private readonly roots = new Set<string>();
  /** The folders of wildcards, which show only what is in `roots`. */
  private readonly listed = new Set<string>();
  /** The jars whose manifests may name more. */
  private readonly unread: string[];

  constructor(
    private readonly host: Host,
    private readonly resolve: Resolve,
    private readonly grants: Grants,
  ) {
    const entries = grants.classPath.flatMap((entry) => {
      if (/(^|[\\/])\*$/.test(entry)) this.listed.add(this.real(directoryPrefix(entry)));
      return expandWildcard(entry, host).map((path) => this.real(path));
    });
    for (const path of [...entries, ...grants.others.map((other) => this.real(other))]) this.roots.add(path);
    this.unread = entries;
  }

  kind(path: string): 'file' | 'directory' | undefined {
    const found = this.find(path);
    return found === undefined ? undefined : this.host.files.kind(found);
  }

  list(directory: string): string[] {
    const found = this.require(directory);
    return this.host.files.list(found).filter((name) => this.find(`${found}/${name}`) !== undefined);
  }

  open(path: string): OpenFile {
    return this.host.files.open(this.require(path));
  }

  realPath(path: string): string {
    return this.require(path);
  }

  private real(path: string): string {
    return canonicalPath(this.host.files, this.resolve(path));
  }

  /** The name to give the disk, if the path is in view. */
  private find(path: string): string | undefined {
    const { javaHome } = this.grants;
    const resolved = this.resolve(path);
    if (javaHome !== undefined && isWithin(resolved, javaHome)) return resolved;
    if (!this.host.files.kind(resolved)) return undefined;
    const real = this.real(resolved);
    if (this.listed.has(real) || [...this.roots].some((root) => isWithin(real, root))) return real;
    if (!real.endsWith('.jar')) return undefined;
    for (let jar = this.unread.pop(); jar; jar = this.unread.pop()) this.admitNamedBy(jar);
    return this.roots.has(real) ? real : undefined;
  }

  private require(path: string): string {
    const found = this.find(path);
    if (found === undefined) throw new InputError(`Cannot read ${path}: the VM has no such file or directory.`);
    return found;
  }

  /** A manifest is the guest's own text, so all that it can add is jars in its folder and below. */
  private admitNamedBy(jar: string): void {
    const folder = directoryPrefix(jar);
    for (const path of this.manifestEntries(jar, folder).map((entry) => this.real(entry))) {
      const isJar = path.endsWith('.jar') && this.host.files.kind(path) === 'file';
      if (!isJar || !isWithin(path, folder) || this.roots.has(path)) continue;
      this.roots.add(path);
      this.unread.push(path);
    }
  }

  private manifestEntries(jar: string, folder: string): string[] {
    let file: OpenFile | undefined;
    try {
      if (this.host.files.kind(jar) !== 'file') return [];
      file = this.host.files.open(jar);
      const manifest = readManifest(new Zip(file, jar, this.host, true));
      return manifest ? manifestClassPath(manifest, folder) : [];
    } catch (error) {
      // The class path reports a damaged jar, when it gets to it.
      if (error instanceof InputError) return [];
      throw error;
    } finally {
      file?.close();
    }
  }
}
