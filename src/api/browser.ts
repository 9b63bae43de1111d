/** The package's entry in a web page or a worker. */

import { browserPlatform } from './browser-platform.ts';
import { startVm } from './start-vm.ts';
import type { Vm, VmConfig } from './types.ts';

export * from './exports.ts';

export function createVm(config: VmConfig = {}): Promise<Vm> {
  return startVm(config, browserPlatform());
}
