/** The part of a JDK that a browser gets. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../host/node-files.ts';
import { FOLDER_INDEX } from '../host/served-folder.ts';
import { JDK_FOLDER } from '../playground/site.ts';
import type { Site } from './static-server.ts';

/**
 * What the library and javac read. The files are named one by one, because a JDK's folder may also hold what is its
 * owner's alone: keys, certificates and passwords.
 */
const FILES = [
  'release',
  ...['modules', 'tzdb.dat', 'jrt-fs.jar', 'security/default.policy'].map((name) => `lib/${name}`),
  ...['logging.properties', 'security/java.security', 'security/java.policy'].map((name) => `conf/${name}`),
  ...['default_local', 'default_US_export'].map((name) => `conf/security/policy/unlimited/${name}.policy`),
];

/** It marks a copy as the playground's, so it is the first to be written and the last to go. */
export const JDK_INDEX = `${JDK_FOLDER}/${FOLDER_INDEX}`;
/** Every name that a JDK can take in a site. */
export const JDK_NAMES = [...FILES.map((path) => `${JDK_FOLDER}/${path}`), JDK_INDEX];

export function jdkSite(home: string): Site {
  const present = FILES.filter((path) => nodeFiles.kind(join(home, path)) === 'file');
  const sizes = Object.fromEntries(present.map((path) => [path, statSync(join(home, path)).size]));
  return new Map<string, Uint8Array | string>([
    [JDK_INDEX, Buffer.from(JSON.stringify(sizes))],
    ...present.map((path) => [`${JDK_FOLDER}/${path}`, join(home, path)] as const),
  ]);
}
