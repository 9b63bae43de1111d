/** Puts an error into words, for the page or for one of its workers. */

import { InputError } from '../host/input-error.ts';
import { UnreachableError } from '../host/served-folder.ts';
import { OFFER_FILE } from './site.ts';

const SERVER_LOST = "The playground's server does not answer. Start it again, and open the address that it prints.";

export async function describeFailure(error: unknown): Promise<string> {
  if (error instanceof InputError) return error instanceof UnreachableError ? SERVER_LOST : error.message;
  // Code is fetched when it is first needed, so a server that has gone can show as any error at all.
  return fetch(OFFER_FILE, { method: 'HEAD', cache: 'no-store' }).then(
    () => `Internal error in Cortado: ${error}`,
    () => SERVER_LOST,
  );
}
