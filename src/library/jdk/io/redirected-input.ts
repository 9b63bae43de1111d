import type { Input } from '../../../host/host.ts';
import { type Observer, OpenFile } from './open-file.ts';

/** Standard input, if it is a regular file. Like any other, that has a size, and can be sought in and mapped. */
export function redirectedInput(input: Input, observer: Observer): OpenFile | undefined {
  const found = input.asFile?.();
  if (!found) return undefined;
  const file = new OpenFile(found.file, { reads: true }, observer);
  file.seek(found.position);
  return file;
}
