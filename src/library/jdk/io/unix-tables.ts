/** Users, groups and mounted file systems, from the text files that list them. */

import type { Ref } from '../../../heap/layout.ts';
import type { GuestFiles } from '../../../host/guest-files.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { failingWith, nothingToPrepare } from './native-tables.ts';
import { fail, orElse } from './system-errors.ts';
import { UnixErrors } from './unix-errors.ts';

const CHUNK_BYTES = 16384;
const NOT_FOUND = -1;

/** Reads to the end, as the files in /proc have no size. */
function readLines(files: GuestFiles, path: string): string[] {
  const file = files.open(path, { reads: true });
  try {
    const decoder = new TextDecoder();
    const chunk = new Uint8Array(CHUNK_BYTES);
    let text = '';
    for (let position = 0, count = 1; count > 0; position += count) {
      count = file.read(chunk, position);
      text += decoder.decode(chunk.subarray(0, count), { stream: true });
    }
    return text.split('\n').filter((line) => line !== '' && !line.startsWith('#'));
  } finally {
    file.close();
  }
}

export function accountNatives({ marshal, files }: Io): Natives {
  const accounts = (path: string): { name: string; id: number }[] =>
    orElse([], () => readLines(files, path)).map((line) => {
      const [name, , id] = line.split(':');
      return { name, id: Number(id) | 0 };
    });
  const nameIn = (path: string) => (wanted: number) =>
    marshal.newBytes(accounts(path).find(({ id }) => id === wanted)?.name ?? fail('ENOENT'));
  const idIn = (path: string) => (wanted: bigint) =>
    accounts(path).find(({ name }) => name === marshal.name(wanted))?.id ?? NOT_FOUND;
  return {
    'getpwuid(I)[B': nameIn('/etc/passwd'),
    'getgrgid(I)[B': nameIn('/etc/group'),
    'getpwnam0(J)I': idIn('/etc/passwd'),
    'getgrnam0(J)I': idIn('/etc/group'),
  };
}

export function mountNatives(io: Io): Natives {
  const { runtime, marshal, files, mountTables: tables } = io;
  const withoutEscapes = (field: string): string =>
    field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(Number.parseInt(octal, 8)));
  return failingWith(new UnixErrors(io).exception, {
    'init()V': nothingToPrepare,
    'setmntent0(JJ)J': (path: bigint) => tables.open(readLines(files, marshal.name(path))),
    'endmntent(J)V': (id: bigint) => tables.close(id),
    'getmntent0(JLsun/nio/fs/UnixMountEntry;JI)I'(id: bigint, entry: Ref) {
      const values = tables.nextLine(id)?.split(/\s+/);
      if (!values) return NOT_FOUND;
      const held = runtime.objects.hold(entry);
      ['name', 'dir', 'fstype', 'opts'].forEach((field, index) => {
        const bytes = marshal.newBytes(withoutEscapes(values[index] ?? ''));
        marshal.fill('sun/nio/fs/UnixMountEntry', held.ref, { [field]: bytes });
      });
      return 0;
    },
  });
}
