/** Narrows a platform's host to what the user lets the guest have. */

import type { Host } from '../host/host.ts';
import { withMemoryFiles } from '../host/memory-files.ts';
import { FileView, type Grants, type Resolve } from './file-view.ts';
import { grantedOutside } from './outside.ts';
import { inputFrom, outputTo } from './streams.ts';
import type { Host as GivenHost } from './types.ts';

/** Node, or a browser. */
export interface Platform {
  readonly host: Host;
  readonly resolve: Resolve;
}

/** Without a locale, JDK 17 writes ASCII. */
const DEFAULT_ENVIRONMENT = { LANG: 'C.UTF-8' };
/** What HotSpot says when it cannot tell. */
const UNKNOWN_USER = { 'user.name': '?', 'user.home': '?' };

export function guestHost({ host, resolve }: Platform, given: GivenHost, grants: Grants): Host {
  const { stdin, stdout, stderr, environment, files, disk = [] } = given;
  const isOpen = disk === 'all';
  const visible = isOpen ? host.files : new FileView(host, resolve, { ...grants, others: [...grants.others, ...disk] });
  const variables = Object.entries({ ...DEFAULT_ENVIRONMENT, ...environment }).filter(([, text]) => text !== undefined);
  return {
    ...host,
    files: files ? withMemoryFiles(visible, files, resolve) : visible,
    guestFiles: isOpen ? host.guestFiles : undefined,
    terminal: undefined,
    outside: grantedOutside(host.outside, given),
    meters: undefined,
    onSignal: undefined,
    stdin: stdin === undefined ? host.stdin : inputFrom(stdin),
    stdout: stdout ? outputTo(stdout) : host.stdout,
    stderr: stderr ? outputTo(stderr) : host.stderr,
    environment: () => Object.fromEntries(variables),
    systemProperties: () => ({ ...host.systemProperties(), ...(isOpen ? {} : UNKNOWN_USER) }),
  };
}
