/** The natives behind `java.io.File`. Most report a failure by their result alone. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { readableName } from '../../../host/file-names.ts';
import { type FileStatus, FileType, type GuestFiles, typeOf } from '../../../host/guest-files.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { failingWithIoException } from './native-tables.ts';
import { codeOf, fail, orElse, succeeds } from './system-errors.ts';

const Attribute = { EXISTS: 1, REGULAR: 2, DIRECTORY: 4 } as const;
/** In the order of the JDK's numbers for them. */
const SPACES = ['blocks', 'bfree', 'bavail'] as const;
const NAME_MAX = 255n;
const NANOSECONDS_PER_MS = 1_000_000n;
const [OWNER, EVERYONE, ALL_PERMISSIONS, ALL_WRITE] = [0o100, 0o111, 0o7777, 0o222];

/** Follows links as far as the absolute path exists, and tidies the rest by its names alone. */
function canonicalise(files: GuestFiles, path: string): string {
  const existing = path.split('/');
  const rest: string[] = [];
  let base = '';
  while (base === '' && existing.length > 1) {
    try {
      base = files.realPath(existing.join('/') || '/');
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR', 'EACCES'].includes(codeOf(error))) throw error;
      rest.unshift(existing.pop() as string);
    }
  }
  const names: string[] = [];
  for (const name of [...base.split('/'), ...rest]) {
    if (name === '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return `/${names.join('/')}`;
}

export function fileSystemNatives({ jdk, runtime, marshal, files }: Io): Natives {
  const { library } = runtime;
  const nameOf = marshal.reader<Ref>('java/io/File', 'path');
  // From release 25 on, the empty path names the working directory.
  const pathOf = (file: Ref): string => jdk.text(nameOf(file)) || (library.release >= 25 ? '.' : '');
  const statusOf = (file: Ref): FileStatus | undefined => orElse(undefined, () => files.status(pathOf(file), true));
  const changePermissions = (file: Ref, change: (permissions: number) => number): boolean =>
    succeeds(() => {
      const { mode } = statusOf(file) ?? fail('ENOENT');
      files.setPermissions(pathOf(file), change(Number(mode) & ALL_PERMISSIONS));
    });

  return failingWithIoException({
    'canonicalize0(Ljava/lang/String;)Ljava/lang/String;': (_: Ref, path: Ref) =>
      library.newString(readableName(canonicalise(files, jdk.text(path)))),
    'getBooleanAttributes0(Ljava/io/File;)I'(_: Ref, file: Ref) {
      const status = statusOf(file);
      if (!status) return 0;
      if (typeOf(status) === FileType.REGULAR) return Attribute.EXISTS | Attribute.REGULAR;
      return Attribute.EXISTS | (typeOf(status) === FileType.DIRECTORY ? Attribute.DIRECTORY : 0);
    },
    'checkAccess(Ljava/io/File;I)Z': (_: Ref, file: Ref, access: number) =>
      succeeds(() => files.checkAccess(pathOf(file), access)),
    'getLastModifiedTime(Ljava/io/File;)J': (_: Ref, file: Ref) => (statusOf(file)?.mtimeNs ?? 0n) / NANOSECONDS_PER_MS,
    'getLength(Ljava/io/File;)J': (_: Ref, file: Ref) => statusOf(file)?.size ?? 0n,
    'setPermission(Ljava/io/File;IZZ)Z'(_: Ref, file: Ref, access: number, grants: number, ownerOnly: number) {
      const bits = access * (ownerOnly ? OWNER : EVERYONE);
      return changePermissions(file, (permissions) => (grants ? permissions | bits : permissions & ~bits));
    },
    'setReadOnly(Ljava/io/File;)Z': (_: Ref, file: Ref) =>
      changePermissions(file, (permissions) => permissions & ~ALL_WRITE),
    'createFileExclusively(Ljava/lang/String;)Z'(_: Ref, name: Ref) {
      const path = jdk.text(name);
      if (path === '/') return false;
      try {
        files.open(path, { reads: true, writes: true, creates: true, mustBeNew: true }).close();
        return true;
      } catch (error) {
        if (codeOf(error) === 'EEXIST') return false;
        throw error;
      }
    },
    'delete0(Ljava/io/File;)Z': (_: Ref, file: Ref) =>
      succeeds(() => files.unlink(pathOf(file))) || succeeds(() => files.removeDirectory(pathOf(file))),
    'list(Ljava/io/File;)[Ljava/lang/String;'(_: Ref, file: Ref) {
      const names = orElse(undefined, () => files.list(pathOf(file)));
      return names ? jdk.stringArray(names.map(readableName)) : NULL;
    },
    'createDirectory(Ljava/io/File;)Z': (_: Ref, file: Ref) => succeeds(() => files.makeDirectory(pathOf(file), 0o777)),
    'rename0(Ljava/io/File;Ljava/io/File;)Z': (_: Ref, from: Ref, to: Ref) =>
      succeeds(() => files.rename(pathOf(from), pathOf(to))),
    'setLastModifiedTime(Ljava/io/File;J)Z': (_: Ref, file: Ref, milliseconds: bigint) =>
      succeeds(() => {
        const { atimeNs } = statusOf(file) ?? fail('ENOENT');
        files.setTimes(pathOf(file), atimeNs, milliseconds * NANOSECONDS_PER_MS, true);
      }),
    'getSpace(Ljava/io/File;I)J'(_: Ref, file: Ref, which: number) {
      const space = orElse(undefined, () => files.space(pathOf(file)));
      return space ? space.bsize * space[SPACES[which]] : 0n;
    },
    'getNameMax0(Ljava/lang/String;)J': () => NAME_MAX,
  });
}
