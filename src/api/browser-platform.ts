import { normalisePath } from '../classpath/paths.ts';
import { createBrowserHost } from '../host/browser-host.ts';
import type { Platform } from './guest-host.ts';

/** The working directory is the root, which is its own parent. */
function resolve(path: string): string {
  return normalisePath(`/${path}`).replace(/^(\/\.\.(?=\/|$))+/, '') || '/';
}

export function browserPlatform(): Platform {
  return { host: createBrowserHost(), resolve };
}
