import type { Field } from '../runtime/classes/klass.ts';
import type { NativeEnv } from '../runtime/environments.ts';

/** A field that a class of the library declares. Undefined if this library has no such field, or has not loaded it. */
export function libraryField({ classes }: Pick<NativeEnv, 'classes'>, owner: string, name: string): Field | undefined {
  return classes.bootLoader.classes.get(owner)?.fields.find((field) => field.name === name);
}
