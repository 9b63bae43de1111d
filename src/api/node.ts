/** The package's entry in Node. */

import { builtin } from '../host/node-builtins.ts';
import { createNodeHost } from '../host/node-host.ts';
import { startVm } from './start-vm.ts';
import type { Vm, VmConfig } from './types.ts';

export * from './exports.ts';

/** Makes a VM and starts its class library. It shares no state with any other. */
export function createVm(config: VmConfig = {}): Promise<Vm> {
  const host = createNodeHost();
  // The VM keeps this working directory, whatever the process does later.
  const directory = host.systemProperties()['user.dir'];
  return startVm(config, { host, resolve: (path) => builtin('node:path').resolve(directory, path) });
}
