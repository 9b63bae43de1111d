/** The classes of a JDK's `java.base`, extracted once into the tests' cache. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cacheFolder, draftFolder, publish } from '../support/cache.ts';
import type { Jdk } from '../support/jdk.ts';

export type Classes = ReadonlyMap<string, Uint8Array>;

/** The classes go into one file, which is much quicker to read than thousands. */
function extract(jdk: Jdk, folder: string): void {
  const draft = draftFolder();
  const image = join(jdk.home, 'lib', 'modules');
  execFileSync(join(jdk.home, 'bin', 'jimage'), ['extract', '--dir', draft, '--include', 'glob:/java.base/**', image]);
  const root = join(draft, 'java.base');
  const classes = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.class') && path !== 'module-info.class')
    .sort()
    .map((path) => [path.slice(0, -'.class'.length).replaceAll('\\', '/'), readFileSync(join(root, path))] as const);
  writeFileSync(join(draft, 'classes'), serialize(new Map(classes)));
  rmSync(root, { recursive: true });
  publish(draft, folder);
}

export function javaBase(jdk: Jdk): Classes {
  const folder = cacheFolder(['java.base', process.version, jdk.home, jdk.version]);
  if (!existsSync(folder)) extract(jdk, folder);
  return deserialize(readFileSync(join(folder, 'classes')));
}
