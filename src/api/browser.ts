/** The package's entry in a web page or a worker. */

import { type Blocks, ServedFolder } from '../host/served-folder.ts';
import type { PoolResult } from '../tasks/result.ts';
import { browserPlatform, startInBrowser } from './browser-platform.ts';
import { runTasksOn } from './tasks.ts';
import type { PoolConfig, Vm, VmConfig } from './types.ts';

export * from './exports.ts';

const NO_JDK = "createVm was given no javaHome, which in a browser is the URL of a JDK's folder";

/** Every VM of this page or worker shares what one has fetched. */
const blocks: Blocks = new Map();

export async function createVm(config: VmConfig = {}): Promise<Vm> {
  // The settings are checked later, so `config` may be anything.
  const url = config?.javaHome;
  return startInBrowser(config, typeof url === 'string' ? await ServedFolder.at(url, blocks) : NO_JDK);
}

export function runTasks(config: PoolConfig): Promise<PoolResult> {
  return runTasksOn(config, browserPlatform());
}
