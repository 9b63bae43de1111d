import type { FileSystem } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readFile } from '../host/read-file.ts';
import type { ClassSource } from './class-source.ts';
import { joinPath } from './paths.ts';

/** Deeper than any package, and the end of a loop of symbolic links. */
const MAX_DEPTH = 32;

/** The program chooses the names that are looked up, and must not reach outside the class path with them. */
const LEAVES_DIRECTORY = /(^|[\\/])\.\.([\\/]|$)/;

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
  const pending = [{ prefix: '', depth: 0 }];
  for (const { prefix, depth } of pending) {
    for (const name of namesIn(files, joinPath(root, prefix))) {
      const kind = files.kind(joinPath(root, prefix + name));
      if (kind === 'file') yield prefix + name;
      else if (kind === 'directory' && depth < MAX_DEPTH)
        pending.push({ prefix: `${prefix}${name}/`, depth: depth + 1 });
    }
  }
}

export function openDirectory(root: string, files: FileSystem): ClassSource {
  return {
    find(path) {
      const file = joinPath(root, path);
      if (LEAVES_DIRECTORY.test(path) || files.kind(file) !== 'file') return undefined;
      return { bytes: readFile(files, file), origin: root };
    },
    list: () => walk(files, root),
  };
}
