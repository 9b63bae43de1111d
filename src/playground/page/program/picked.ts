/** The files and folders that a user has dropped or chosen, before they are read. */

import { InputError } from '../../../host/input-error.ts';
import { checkFileSize } from '../../../host/read-file.ts';
import { whole } from '../numbers.ts';

/** A home directory that is dropped by mistake must not hang the page. */
const MAX_FILES = 20_000;

export interface PickedFolder {
  readonly name: string;
  /** Each file in it and below it, with its path from there. */
  walk(): AsyncIterable<[string, File]> | Iterable<[string, File]>;
}

export type Picked = File | PickedFolder;

const isHidden = (path: string): boolean => /(^|\/)\./.test(path);

async function* walk(folder: FileSystemDirectoryEntry, prefix: string): AsyncIterable<[string, File]> {
  const reader = folder.createReader();
  // A reader gives the entries some at a time, and then none.
  const next = (): Promise<FileSystemEntry[]> => new Promise((...ends) => reader.readEntries(...ends));
  for (let entries = await next(); entries.length > 0; entries = await next()) {
    for (const entry of entries.filter(({ name }) => !isHidden(name))) {
      const path = prefix + entry.name;
      if (entry.isDirectory) yield* walk(entry as FileSystemDirectoryEntry, `${path}/`);
      else yield [path, await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends))];
    }
  }
}

/** The browser empties `transfer` when the drop's listeners have returned. */
export function dropped(transfer: DataTransfer): Picked[] {
  return [...transfer.items].flatMap((item): Picked | Picked[] => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return { name: entry.name, walk: () => walk(entry as FileSystemDirectoryEntry, '') };
    return item.getAsFile() ?? [];
  });
}

/** What a file input holds: files, or all the files of one folder. */
export function chosenIn({ files }: HTMLInputElement): Picked[] {
  const all = [...(files ?? [])];
  const name = all[0]?.webkitRelativePath.split('/')[0];
  if (!name) return all;
  const contents = all.map((file): [string, File] => [file.webkitRelativePath.slice(name.length + 1), file]);
  return [{ name, walk: () => contents.filter(([path]) => !isHidden(path)) }];
}

function unreadable(name: string, error: unknown): unknown {
  return error instanceof DOMException ? new InputError(`Cannot read ${name}: ${error.message}`) : error;
}

/** Throws `InputError`. */
export async function readPicked(file: File): Promise<Uint8Array> {
  checkFileSize(file.name, file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    throw unreadable(file.name, error);
  }
}

/** Throws `InputError`. */
export async function readFolder(folder: PickedFolder): Promise<Map<string, Uint8Array>> {
  const contents = new Map<string, Uint8Array>();
  let size = 0;
  try {
    for await (const [path, file] of folder.walk()) {
      size += file.size;
      checkFileSize(`The folder ${folder.name}`, size);
      if (contents.set(path, await readPicked(file)).size <= MAX_FILES) continue;
      throw new InputError(
        `The folder ${folder.name} has over ${whole(MAX_FILES)} files. Give only that of the classes.`,
      );
    }
  } catch (error) {
    throw unreadable(`the folder ${folder.name}`, error);
  }
  return contents;
}
