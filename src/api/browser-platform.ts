/** Starts a VM in a web page or a worker, where a JDK is a folder on a server. */

import { normalisePath } from '../classpath/paths.ts';
import { createBrowserHost } from '../host/browser-host.ts';
import { NO_FILES, withFiles } from '../host/memory-files.ts';
import type { ServedFolder } from '../host/served-folder.ts';
import type { Probe } from '../vm/vm.ts';
import type { Platform } from './guest-host.ts';
import { startVm } from './start-vm.ts';
import type { Vm, VmConfig } from './types.ts';

/** Where programs see a served JDK. */
const JAVA_HOME = '/jdk';

/** A served JDK, or a clause that says why there is none. */
export type BrowserJdk = ServedFolder | string;

/** The working directory is the root, which is its own parent. */
function resolve(path: string): string {
  return normalisePath(`/${path}`).replace(/^(\/\.\.(?=\/|$))+/, '') || '/';
}

export function browserPlatform(): Platform {
  return { host: createBrowserHost(), resolve };
}

export function startInBrowser(config: VmConfig, jdk: BrowserJdk, probe?: Probe): Promise<Vm> {
  const host = createBrowserHost();
  if (typeof jdk === 'string') return startVm(config, { host: { ...host, whyNoJdk: jdk }, resolve }, probe);
  const openers = new Map(jdk.paths.map((path) => [`${JAVA_HOME}/${path}`, () => jdk.open(path)]));
  const files = withFiles(NO_FILES, openers, resolve);
  return startVm({ ...config, javaHome: JAVA_HOME }, { host: { ...host, files }, resolve }, probe);
}
