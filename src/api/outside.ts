/** Narrows a platform's network and processes to what the user grants. */

import { InputError } from '../host/input-error.ts';
import type { Outside } from '../host/outside.ts';
import type { Host as GivenHost } from './types.ts';

/** Throws `InputError` for a grant that the platform cannot make. */
export function grantedOutside(outside: Outside | undefined, given: GivenHost): Outside {
  const { network, processes } = outside ?? {};
  const lacking = (given.network && !network && 'network') || (given.processes && !processes && 'processes');
  if (lacking) {
    throw new InputError(`A browser has no sockets and no processes to grant. Leave out host.${lacking}.`);
  }
  if (given.processes && given.disk !== 'all') {
    throw new InputError(
      "A child process can read and write whatever this one can, so host.processes needs host.disk: 'all'.",
    );
  }
  const granted: Outside = {};
  if (network && given.network === 'all') granted.network = network;
  if (network && given.network === 'loopback') {
    granted.network = async () => (await import('./loopback-network.ts')).loopbackOnly(await network());
  }
  if (processes && given.processes) {
    const sharesStreams = [given.stdin, given.stdout, given.stderr].map((stream) => stream === undefined);
    granted.processes = async () => ({ ...(await processes()), sharesStreams });
  }
  return granted;
}
