import type { FileSystem } from './host.ts';
import { InputError } from './input-error.ts';

const MEGABYTE = 1024 * 1024;

/** The most that one class file, jar entry or argument file may hold. */
const MAX_FILE_BYTES = 256 * MEGABYTE;

export function checkFileSize(name: string, size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  const limit = MAX_FILE_BYTES / MEGABYTE;
  throw new InputError(`${name} holds ${Math.ceil(size / MEGABYTE)} MB; Cortado reads up to ${limit} MB in one piece.`);
}

export function readFile(files: FileSystem, path: string): Uint8Array {
  const file = files.open(path);
  try {
    checkFileSize(path, file.size);
    return file.read(0, file.size);
  } finally {
    file.close();
  }
}
