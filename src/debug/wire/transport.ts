/** Gets connections to debuggers: by listening, or by calling one that listens. */

import { addressBytes, isV6 } from '../../host/address-text.ts';
import type { Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import type { Connection, Listener, Network, Place } from '../../host/outside.ts';
import type { DebugOptions } from '../../options/options.ts';

const NAMED_ADDRESSES: ReadonlyMap<string, string> = new Map([
  ['localhost', '127.0.0.1'],
  ['*', '0.0.0.0'],
]);

async function placeOf(network: Network, { host, port }: DebugOptions): Promise<Place> {
  const address = NAMED_ADDRESSES.get(host) ?? host;
  const isNumeric = isV6(address) || /^[\d.]+$/.test(address);
  return { address: isNumeric ? address : (await network.addressesOf(address))[0], port };
}

/** `subnet` is an address, perhaps with a slash and the length of its prefix. */
function isIn(subnet: string, address: string): boolean {
  const [base, length] = subnet.split('/');
  const [wanted, given] = [base, address].map(addressBytes);
  const bits = length === undefined ? 8 * wanted.length : Number(length);
  const differs = (byte: number, at: number): number =>
    (byte ^ given[at]) >> Math.min(8, Math.max(0, 8 * at + 8 - bits));
  return wanted.length === given.length && !wanted.some(differs);
}

/** Gives the listener, if the VM is the server. Otherwise `connected` has been called by the time that it resolves. */
export async function openTransport(
  { outside }: Host,
  options: DebugOptions,
  connected: (connection: Connection) => void,
): Promise<Listener | undefined> {
  const { isServer, host, port, allowed, timeoutMs } = options;
  if (!outside?.network) {
    throw new InputError(
      "A debugger needs a socket, and this VM may open none. Give createVm host.network: 'loopback'.",
    );
  }
  const network = await outside.network();
  try {
    const place = await placeOf(network, options);
    if (isServer) {
      return await network.listen(place, (connection) => {
        if (allowed?.every((subnet) => !isIn(subnet, connection.remote.address))) connection.close();
        else connected(connection);
      });
    }
    const patience = new AbortController();
    // The socket alone would not keep the host alive.
    const timer = setTimeout(() => patience.abort(), timeoutMs || 2 ** 31 - 1);
    connected(await network.connect(place, undefined, patience.signal).finally(() => clearTimeout(timer)));
    return undefined;
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    const cause = code === 'ABORT_ERR' ? `no answer in ${timeoutMs} ms` : (code ?? message);
    throw new InputError(
      isServer
        ? `Cannot listen for a debugger at ${host}:${port} (${cause}). Choose another address, or port 0 for any that is free.`
        : `Cannot reach a debugger at ${host}:${port} (${cause}). Have it listen first, or add server=y to wait for it.`,
    );
  }
}

/** Starts the command of the setting `launch`, with the VM's own standard streams. Spaces separate its words. */
export async function launch(host: Host, command: string, port: number): Promise<void> {
  const processes = await host.outside?.processes?.();
  if (!processes) throw new InputError('The setting launch starts a process. Give createVm host.processes.');
  const words = [...command.split(' ').filter(Boolean), 'dt_socket', String(port)];
  const environment = host.environment();
  const directory = host.systemProperties()['user.dir'];
  try {
    const file = processes.locate(words[0], environment.PATH ?? '', directory);
    await processes.start({ file, words, environment, directory, streams: [0, 1, 2] });
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    throw new InputError(`Cannot launch ${words[0]} for the debugger (${code ?? message}).`);
  }
}
