/** Files in memory, in front of another file system. */

import type { FileSystem, OpenFile } from './host.ts';
import { InputError } from './input-error.ts';

function missing(path: string): never {
  throw new InputError(`Cannot read ${path}: there is no such file or directory.`);
}

export const NO_FILES: FileSystem = { kind: () => undefined, list: missing, open: missing };

export function bytesFile(bytes: Uint8Array): OpenFile {
  return { size: bytes.length, read: (position, length) => bytes.subarray(position, position + length), close() {} };
}

export function withMemoryFiles(
  behind: FileSystem,
  contents: Readonly<Record<string, Uint8Array>>,
  resolve: (path: string) => string,
): FileSystem {
  // Copies, so that a class cannot change once it has been verified.
  const files = Object.entries(contents).map(([path, bytes]) => [path, bytesFile(new Uint8Array(bytes))] as const);
  return withFiles(behind, new Map(files.map(([path, file]) => [path, () => file])), resolve);
}

/** `resolve` gives each path its one absolute spelling. The folders that lead to a file exist too. */
export function withFiles(
  behind: FileSystem,
  openers: ReadonlyMap<string, () => OpenFile>,
  resolve: (path: string) => string,
): FileSystem {
  const files = new Map([...openers].map(([path, open]) => [resolve(path), open]));
  const folders = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (
      let path = file, parent = resolve(`${path}/..`);
      parent !== path;
      path = parent, parent = resolve(`${path}/..`)
    ) {
      folders.set(
        parent,
        (folders.get(parent) ?? new Set<string>()).add(path.slice(parent.length).replace(/^[\\/]/, '')),
      );
    }
  }
  const kind = (path: string): 'file' | 'directory' | undefined => {
    if (files.has(resolve(path))) return 'file';
    return folders.has(resolve(path)) ? 'directory' : undefined;
  };
  return {
    kind: (path) => kind(path) ?? behind.kind(path),
    list(directory) {
      const own = folders.get(resolve(directory));
      if (!own) return behind.list(directory);
      return [...new Set([...own, ...(behind.kind(directory) === 'directory' ? behind.list(directory) : [])])];
    },
    open: (path) => files.get(resolve(path))?.() ?? behind.open(path),
    realPath: (path) => (kind(path) || !behind.realPath ? resolve(path) : behind.realPath(path)),
  };
}
