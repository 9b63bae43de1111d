/** Standard input of the Node process. */
import type { GuestFile } from './guest-files.ts';
import type { Input } from './host.ts';
import { builtin } from './node-builtins.ts';
import { fileOf } from './node-guest-files.ts';

const fs = builtin('node:fs');

const STANDARD_INPUT = 0;
const SKIP_BYTES = 1024 * 1024;

/**
 * Where the input starts, since a shell may have read some of the file already, and where the descriptor is left. Node
 * cannot ask for a descriptor's position. Linux tells it, and elsewhere the bytes up to the end are counted.
 */
function locate(): { start: number; current: number } {
  const info = `/proc/self/fdinfo/${STANDARD_INPUT}`;
  const told = fs.existsSync(info) && /^pos:\s*(\d+)/.exec(fs.readFileSync(info, 'latin1'));
  if (told) return { start: Number(told[1]), current: Number(told[1]) };
  const scratch = new Uint8Array(SKIP_BYTES);
  let left = 0;
  for (let count = 1; count > 0; left += count) count = fs.readSync(STANDARD_INPUT, scratch);
  const { size } = fs.fstatSync(STANDARD_INPUT);
  return { start: size - left, current: size };
}

function redirectedFile(): ReturnType<NonNullable<Input['asFile']>> {
  let place: ReturnType<typeof locate>;
  try {
    if (!fs.fstatSync(STANDARD_INPUT).isFile()) return undefined;
    place = locate();
  } catch {
    // It is closed or cannot be read, which a read will report.
    return undefined;
  }
  const file = fileOf(STANDARD_INPUT);
  // Reading in order moves the descriptor along, so that whoever shares it goes on from where the program stopped.
  const read: GuestFile['read'] = (into, position) => {
    if (position !== place.current) return file.read(into, position);
    const count = file.read(into, null);
    place.current += count;
    return count;
  };
  return { file: { ...file, read, close() {} }, position: place.start };
}

function openStream(): AsyncIterator<Uint8Array> {
  // Node would load this by itself, but from source if the launcher has changed V8's flags.
  builtin('node:net');
  return process.stdin[Symbol.asyncIterator]();
}

/** Leaves standard input alone until the first read, and holds the process open only while a read is waiting. */
export function standardInput(): Input {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  let waiting = 0;
  return {
    asFile: redirectedFile,
    async read(): Promise<Uint8Array | undefined> {
      chunks ??= openStream();
      // A redirected file has no `ref`, and never waits for long.
      if (waiting++ === 0) process.stdin.ref?.();
      try {
        return (await chunks.next()).value;
      } finally {
        if (--waiting === 0) process.stdin.unref?.();
      }
    },
    abandon(): void {
      if (waiting > 0) process.stdin.unref?.();
    },
  };
}
