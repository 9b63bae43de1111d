import { InputError } from '../host/input-error.ts';

/** What is wrong with a class file, or what it changes that a live update may not. */
export type Fault =
  | 'unmodifiable'
  | 'format'
  | 'version'
  | 'name'
  | 'hierarchy'
  | 'class modifiers'
  | 'class attribute'
  | 'fields'
  | 'added method'
  | 'deleted method'
  | 'method modifiers'
  | 'verification';

/** A live update that was not made. Nothing has changed. */
export class Refusal extends InputError {
  constructor(
    readonly fault: Fault,
    subject: string,
    reason: string,
  ) {
    super(`Cannot redefine ${subject}: ${reason}`);
  }
}
