import { readFileSync } from 'node:fs';

/** A file in which Linux describes something. Undefined if that has gone, is hidden, or the system has no such files. */
export function systemText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
