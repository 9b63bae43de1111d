import type { FileSystem } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readFile } from '../host/read-file.ts';
import type { ClassSource } from './class-source.ts';
import { canonicalPath, joinPath } from './paths.ts';

/** A part that is `..` or empty. The program chooses the names, and must not reach outside the class path with them. */
const BAD_PART = /(^|[\\/])(\.\.)?([\\/]|$)/;

function namesIn(files: FileSystem, directory: string): string[] {
  try {
    return files.list(directory).sort();
  } catch (error) {
    // A directory that cannot be read offers no classes.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Breadth first, so that a caller who stops early has seen the likeliest files. */
function* walk(files: FileSystem, root: string): Iterable<string> {
  const prefixes = [''];
  const visited = new Set<string>();
  for (const prefix of prefixes) {
    const directory = canonicalPath(files, joinPath(root, prefix));
    if (visited.has(directory)) continue;
    visited.add(directory);
    for (const name of namesIn(files, directory)) {
      const kind = files.kind(joinPath(directory, name));
      if (kind === 'file') yield prefix + name;
      else if (kind === 'directory') prefixes.push(`${prefix}${name}/`);
    }
  }
}

export function openDirectory(root: string, files: FileSystem): ClassSource {
  return {
    find(path) {
      const file = joinPath(root, path);
      if (BAD_PART.test(path) || files.kind(file) !== 'file') return undefined;
      return { bytes: readFile(files, file), origin: root };
    },
    list: () => walk(files, root),
  };
}
