/**
 * Runs the launcher's bundle with V8's bytecode from the user's cache, which saves parsing and compiling it. V8 compiles
 * a function when it is first called, so the bytecode is saved at exit, and again whenever a run did something new.
 */
import { digest } from '../host/checksum.ts';
import { BUILD_ID } from '../host/generated/build-id.ts';
import { builtin } from '../host/node-builtins.ts';
import { nodeCache } from '../host/node-cache.ts';
import { LAUNCHER_SCRIPT, type LauncherScope } from './launcher-scope.ts';

const fs = builtin('node:fs');
/** The activities that the bytecode covers come first, padded so that V8 finds its data aligned. */
const HEADER_BYTES = 8;

export function loadLauncher(usesCache: boolean): void {
  const cache = usesCache ? nodeCache() : undefined;
  const { execArgv, execPath, versions, env } = process;
  const name = `code-${digest([BUILD_ID, execPath, versions.v8, env.NODE_OPTIONS, execArgv].join())}`;
  const saved = cache?.read(name);
  const filename = `${__dirname}/${LAUNCHER_SCRIPT}`;
  const source = fs.readFileSync(filename, 'utf8');
  const script = new (builtin('node:vm').Script)(source, { filename, cachedData: saved?.subarray(HEADER_BYTES) });
  const covered = saved && !script.cachedDataRejected ? saved[0] : 0;
  let activities = covered;
  process.once('exit', () => {
    if (activities === covered || !cache?.isWritable()) return;
    cache.write(name, Buffer.concat([Buffer.alloc(HEADER_BYTES, activities), script.createCachedData()]));
  });
  const scope: LauncherScope = {
    path: filename,
    require,
    importPackage: (specifier) => import(specifier),
    readAsset(asset) {
      const { buffer, byteOffset, length } = fs.readFileSync(`${__dirname}/${asset}`);
      return new Uint8Array(buffer, byteOffset, length);
    },
    note(activity) {
      activities |= activity;
    },
  };
  script.runInThisContext()(scope);
}
