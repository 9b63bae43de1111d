/** Host paths as text. Every host takes `/` between names, and Windows takes `\` as well. */
import type { FileSystem } from '../host/host.ts';

/** The path up to and including its last separator, so that a name can be appended. Empty for a bare name. */
export function directoryPrefix(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function joinPath(directory: string, name: string): string {
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** One spelling for paths that differ only in `.`, `..` and doubled slashes. */
export function normalisePath(path: string): string {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return (path.startsWith('/') ? '/' : '') + names.join('/') || '.';
}

/** The same text for every path to one file, so that loops through links and manifests can be seen. */
export function canonicalPath(files: FileSystem, path: string): string {
  return files.realPath && files.kind(path) ? files.realPath(path) : normalisePath(path);
}

/** `app.jar/` is the jar, as it is to `java.io.File`. */
export function withoutEndSlash(path: string, files: FileSystem): string {
  const bare = path.replace(/(?<=[^/])\/+\.?$/, '');
  return bare !== path && files.kind(bare) === 'file' ? bare : path;
}
