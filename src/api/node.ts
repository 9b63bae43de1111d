/** The package's entry in Node. */

import { builtin } from '../host/node-builtins.ts';
import { createNodeHost } from '../host/node-host.ts';
import type { PoolResult } from '../tasks/result.ts';
import type { Platform } from './guest-host.ts';
import { startVm } from './start-vm.ts';
import { runTasksOn } from './tasks.ts';
import type { PoolConfig, Vm, VmConfig } from './types.ts';

export * from './exports.ts';

function nodePlatform(): Platform {
  const host = createNodeHost();
  // The VM keeps this working directory, whatever the process does later.
  const directory = host.systemProperties()['user.dir'];
  return { host, resolve: (path) => builtin('node:path').resolve(directory, path) };
}

/** Makes a VM and starts its class library. It shares no state with any other. */
export function createVm(config: VmConfig = {}): Promise<Vm> {
  return startVm(config, nodePlatform());
}

/** Runs programs together, on the embedded library, with their objects in one pool of memory. */
export function runTasks(config: PoolConfig): Promise<PoolResult> {
  return runTasksOn(config, nodePlatform());
}
