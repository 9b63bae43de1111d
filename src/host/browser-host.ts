/** The host in a web page or a worker: no files, no input, and output to the console. */

import { inflateSync } from 'fflate';
import type { Host, Output } from './host.ts';
import { NO_FILES } from './memory-files.ts';
import { fineWallClock } from './wall-clock.ts';

function lineByLine(log: (line: string) => void): Output {
  const decoder = new TextDecoder();
  let unfinished = '';
  return {
    write(bytes) {
      const lines = (unfinished + decoder.decode(bytes, { stream: true })).split('\n');
      unfinished = lines.pop() as string;
      for (const line of lines) log(line);
    },
  };
}

/** Browsers delay a chain of timers by 4 ms each, and a message not at all. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

function inflate(data: Uint8Array, size: number): Uint8Array {
  // fflate drops what does not fit, so one byte more shows that there was too much.
  const bytes = inflateSync(data, { out: new Uint8Array(size + 1) });
  if (bytes.length > size) throw new RangeError(`the data inflates to more than ${size} bytes`);
  return bytes;
}

export function createBrowserHost(): Host {
  return {
    files: NO_FILES,
    stdin: { read: async () => undefined },
    stdout: lineByLine((line) => console.log(line)),
    stderr: lineByLine((line) => console.error(line)),
    systemProperties: () => ({
      'os.name': 'Browser',
      'os.arch': 'wasm32',
      'os.version': '',
      'file.separator': '/',
      'path.separator': ':',
      'line.separator': '\n',
      'java.io.tmpdir': '/tmp',
      'user.dir': '/',
    }),
    environment: () => ({}),
    date: Date.now,
    wallClock: fineWallClock(() => performance.now()),
    now: () => performance.now(),
    nextTurn,
    inflate,
  };
}
