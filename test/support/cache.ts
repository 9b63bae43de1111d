/** Folders named by a hash of what they were made from. Each appears whole, so test runs can share them. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

const ROOT = join(PROJECT, 'node_modules', '.cache', 'cortado-tests');

/** Stands in for the user's cache folder, which tests leave alone. */
export const USER_CACHE = join(ROOT, 'user');

export function cacheFolder(inputs: Iterable<string | Uint8Array>): string {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(`${input.length}:`).update(input);
  return join(ROOT, hash.digest('hex').slice(0, 24));
}

/** An empty folder on the cache's file system, to be filled and then published or removed. */
export function draftFolder(): string {
  mkdirSync(ROOT, { recursive: true });
  return mkdtempSync(join(ROOT, 'draft-'));
}

export function publish(draft: string, folder: string): void {
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another run may have made the same thing first.
    if (!existsSync(folder)) throw error;
    rmSync(draft, { recursive: true });
  }
}
