/**
 * Runs the launcher's packs with V8's bytecode from the user's cache, which saves parsing and compiling them. V8
 * compiles a function when it is first called, so the bytecode is saved at exit, and again whenever a run did something
 * new.
 */
import { digest } from '../host/checksum.ts';
import { BUILD_ID } from '../host/generated/build-id.ts';
import { builtin } from '../host/node-builtins.ts';
import { nodeCache } from '../host/node-cache.ts';
import { type Exports, FIRST_CHUNK, FIRST_PACK, type LauncherScope } from './launcher-scope.ts';

const fs = builtin('node:fs');
/** The activities that the bytecode covers come first, padded so that V8 finds its data aligned. */
const HEADER_BYTES = 8;
/** Holds any pack, and its bytecode. Only the pages that are used cost anything. */
const SCRATCH_BYTES = 4 * 1024 * 1024;

type Chunks = Record<string, () => Exports>;

export function loadLauncher(usesCache: boolean): void {
  const cache = usesCache ? nodeCache() : undefined;
  const { execArgv, execPath, versions, env } = process;
  const key = cache && digest([BUILD_ID, execPath, versions.v8, env.NODE_OPTIONS, execArgv].join());
  // The first touch of a page costs more than filling it, so every file passes through the same ones.
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  const packs = new Map<string, Chunks>();
  const loaded = new Map<string, Exports>();
  let activities = 0;

  function openPack(pack: string): Chunks {
    const filename = `${__dirname}/${pack}.js`;
    const descriptor = fs.openSync(filename, 'r');
    const source = scratch.toString('latin1', 0, fs.readSync(descriptor, scratch, 0, SCRATCH_BYTES, 0));
    fs.closeSync(descriptor);
    const name = `${pack}-${key}`;
    const saved = cache?.read(name, scratch);
    const script = new (builtin('node:vm').Script)(source, { filename, cachedData: saved?.subarray(HEADER_BYTES) });
    const covered = saved && !script.cachedDataRejected ? saved[0] : 0;
    process.once('exit', () => {
      if ((activities & ~covered) === 0 || !cache?.isWritable()) return;
      cache.write(name, Buffer.concat([Buffer.alloc(HEADER_BYTES, activities | covered), script.createCachedData()]));
    });
    return script.runInThisContext()(scope);
  }

  function load(pack: string, chunk: string): Exports {
    if (!packs.has(pack)) packs.set(pack, openPack(pack));
    if (!loaded.has(chunk)) loaded.set(chunk, (packs.get(pack) as Chunks)[chunk]());
    return loaded.get(chunk) as Exports;
  }

  const scope: LauncherScope = {
    path: __filename,
    require,
    importPackage: (specifier) => import(specifier),
    load,
    loadLater: async (pack, chunk) =>
      new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : load(pack, chunk)[name]) }),
    readAsset(asset) {
      const { buffer, byteOffset, length } = fs.readFileSync(`${__dirname}/${asset}`);
      return new Uint8Array(buffer, byteOffset, length);
    },
    note(activity) {
      activities |= activity;
    },
  };
  load(FIRST_PACK, FIRST_CHUNK);
}
