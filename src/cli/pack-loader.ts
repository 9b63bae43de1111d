/**
 * Runs the launcher's packs with V8's bytecode from the user's cache, which saves parsing and compiling them. V8
 * compiles a function when it is first called, so the bytecode is saved at exit, and again whenever a run did something
 * new.
 */
import { digest } from '../host/checksum.ts';
import { BUILD_ID } from '../host/generated/build-id.ts';
import { builtin } from '../host/node-builtins.ts';
import { nodeCache } from '../host/node-cache.ts';
import { heedBranchHints, limitInlining, tuneForStart, withFirstFlags } from './engine-flags.ts';
import { type Exports, FIRST_CHUNK, FIRST_PACK, type LauncherScope } from './launcher-scope.ts';
import { cachingPrecompiler } from './machine-code.ts';

const fs = builtin('node:fs');
/** The activities that the bytecode covers come first, padded so that V8 finds its data aligned. */
const HEADER_BYTES = 8;
/** Holds any pack, and its bytecode. Only the pages that are used cost anything. */
const SCRATCH_BYTES = 4 * 1024 * 1024;
const FIRST_COMMAND_BIT = 8;
const COMMAND_BITS = 24;

type Chunks = Record<string, () => Exports>;

/**
 * Programs also differ in many small ways, such as the bytecodes and natives that they use. So a command line counts as
 * one of a few more activities: the cache learns from the first commands that it meets, and then stays as it is.
 */
function activityOfCommand(): number {
  const hash = Number.parseInt(digest(process.argv.slice(2).join()).slice(0, 4), 16);
  return 1 << (FIRST_COMMAND_BIT + (hash % COMMAND_BITS));
}

export function loadLauncher(usesCache: boolean): void {
  const cache = usesCache ? nodeCache() : undefined;
  const { execArgv, execPath, versions, env } = process;
  const key = cache ? digest([BUILD_ID, execPath, versions.v8, env.NODE_OPTIONS, execArgv].join()) : '';
  // The first touch of a page costs more than filling it, so every file passes through the same ones.
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  const packs = new Map<string, Chunks>();
  const loaded = new Map<string, Exports>();
  const required = new Map<string, unknown>();
  let activities = 0;

  function openPack(pack: string): Chunks {
    const filename = `${__dirname}/${pack}.js`;
    const descriptor = fs.openSync(filename, 'r');
    const source = scratch.toString('latin1', 0, fs.readSync(descriptor, scratch, 0, SCRATCH_BYTES, 0));
    fs.closeSync(descriptor);
    const name = `${pack}-${key}`;
    const saved = cache?.read(name, scratch);
    const cachedData = saved?.subarray(HEADER_BYTES);
    const script = withFirstFlags(() => new (builtin('node:vm').Script)(source, { filename, cachedData }));
    const covered =
      saved && !script.cachedDataRejected ? new DataView(saved.buffer).getInt32(saved.byteOffset, true) : 0;
    process.once('exit', () => {
      if ((activities & ~covered) === 0 || !cache?.isWritable()) return;
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeInt32LE(activities | covered);
      const fresh = withFirstFlags(() => script.createCachedData());
      // V8 discards bytecode that has not run for long, so a long run may end with less than it began with.
      const old = covered === 0 ? undefined : cache.read(name)?.subarray(HEADER_BYTES);
      cache.write(name, Buffer.concat([header, old && old.length > fresh.length ? old : fresh]));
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
    require(specifier) {
      if (!required.has(specifier))
        required.set(
          specifier,
          withFirstFlags(() => require(specifier)),
        );
      return required.get(specifier);
    },
    tuneForStart,
    limitInlining,
    heedBranchHints,
    precompiler: cache && cachingPrecompiler(cache, key, scratch),
    importPackage: (specifier) => import(specifier),
    load,
    loadLater: async (pack, chunk) =>
      new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : load(pack, chunk)[name]) }),
    readAsset(asset) {
      // These calls have all been made before, which makes them quicker than `readFileSync`.
      const descriptor = fs.openSync(`${__dirname}/${asset}`, 'r');
      const bytes = new Uint8Array(fs.fstatSync(descriptor).size);
      fs.readSync(descriptor, bytes, 0, bytes.length, 0);
      fs.closeSync(descriptor);
      return bytes;
    },
    note(activity) {
      activities = (activities || activityOfCommand()) | activity;
    },
  };
  load(FIRST_PACK, FIRST_CHUNK);
}
