import type { Host } from './host.ts';
import { builtin } from './node-builtins.ts';
import { nodeCache, nodeProgramCache } from './node-cache.ts';
import { nodeFiles } from './node-files.ts';
import { nodeGuestFiles } from './node-guest-files.ts';
import { heapLimit, hintGarbage } from './node-heap.ts';
import { standardInput } from './node-input.ts';
import { askJavaHome } from './node-java.ts';
import { nodeMeters } from './node-meters.ts';
import { descriptorOutput, nextTurn } from './node-output.ts';
import { nodeOutside } from './node-outside.ts';
import { onSignal } from './node-signals.ts';
import { nodeTerminal } from './node-terminal.ts';
import { fineWallClock } from './wall-clock.ts';

/** Node's names for systems and processors, where Java's differ. */
const OS_NAMES: Record<string, string> = { linux: 'Linux', darwin: 'Mac OS X', win32: 'Windows', freebsd: 'FreeBSD' };
const ARCHITECTURES: Record<string, string> = { x64: 'amd64', arm64: 'aarch64', ia32: 'x86' };

function userName(): string {
  try {
    return builtin('node:os').userInfo().username;
  } catch {
    // A container may run under an id with no account. HotSpot gives the same answer.
    return '?';
  }
}

function systemProperties(): Record<string, string> {
  const os = builtin('node:os');
  const path = builtin('node:path');
  return {
    'os.name': OS_NAMES[process.platform] ?? os.type(),
    'os.arch': ARCHITECTURES[process.arch] ?? process.arch,
    'os.version': os.release(),
    'file.separator': path.sep,
    'path.separator': path.delimiter,
    'line.separator': os.EOL,
    'java.io.tmpdir': os.tmpdir(),
    'user.dir': process.cwd(),
    'user.home': os.homedir(),
    'user.name': userName(),
  };
}

/** Each mention of `process` calls a getter. */
const { hrtime } = process;
/** When the process started, by `hrtime`. */
let start: { readonly seconds: number; readonly milliseconds: number } | undefined;

/** `process.uptime` takes twice as long as `hrtime`, and the `performance` global would load several modules. */
function now(): number {
  const time = hrtime();
  start ??= { seconds: time[0], milliseconds: time[1] / 1e6 - process.uptime() * 1000 };
  return (time[0] - start.seconds) * 1000 + time[1] / 1e6 - start.milliseconds;
}

/** The host of the `cortado` command: the process's own files, streams and environment. */
export function createNodeHost(): Host {
  let properties: Record<string, string> | undefined;
  return {
    files: nodeFiles,
    guestFiles: nodeGuestFiles,
    userFiles: nodeGuestFiles,
    cache: nodeCache(),
    programCache: nodeProgramCache(),
    terminal: nodeTerminal,
    outside: nodeOutside,
    meters: nodeMeters,
    checksCompiler: process.env.CORTADO_CHECK === '1',
    stdin: standardInput(),
    stdout: descriptorOutput(1),
    stderr: descriptorOutput(2),
    systemProperties() {
      properties ??= systemProperties();
      return { ...properties };
    },
    environment: () => ({ ...process.env }) as Record<string, string>,
    date: Date.now,
    wallClock: fineWallClock(now),
    now,
    processId: process.pid,
    heapLimit,
    hintGarbage,
    nextTurn,
    onSignal,
    askJavaHome,
    optimiseWasm: async (module) => (await import('./node-optimiser.ts')).optimiseInWorker(module),
    inflate: (data, size) => builtin('node:zlib').inflateRawSync(data, { maxOutputLength: Math.max(size, 1) }),
    crc32: (data, previous) => builtin('node:zlib').crc32?.(data, previous),
  };
}
