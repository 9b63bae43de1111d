/** A mistake of the user's. The message names the thing, the cause and the way out, and is shown with no stack. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
