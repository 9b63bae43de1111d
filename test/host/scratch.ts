import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** Gives a test file a maker of directories with given contents. Their paths have a space and an accent. */
export function scratchDirectories() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cortado café ')));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files: Record<string, string | Uint8Array> = {}): string => {
    const directory = mkdtempSync(join(root, 'case-'));
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(directory, name)), { recursive: true });
      writeFileSync(join(directory, name), contents);
    }
    return directory;
  };
}
