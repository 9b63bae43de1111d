import { resolve } from 'node:path';
import { InputError } from '../../src/host/input-error.ts';
import { checkWritable } from '../../src/host/node-files.ts';

/**
 * Finds out now, not after a long run, that a file cannot be written or would replace one of the `inputs`. `outputs`
 * holds the value of each option that names a file.
 */
export function checkFileNames(outputs: Readonly<Record<string, string | undefined>>, inputs: readonly string[]): void {
  const taken = inputs.map((path) => resolve(path));
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === '') throw new InputError(`--${option} needs a file name after =.`);
    checkWritable(path);
    if (taken.includes(resolve(path)))
      throw new InputError(`${path} is already in use by this command. Write to another file.`);
    taken.push(resolve(path));
  }
}
