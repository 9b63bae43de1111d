/** Starts child processes. No shell ever reads their words. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, closeSync, constants, statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { constants as systemConstants } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { descriptorOf, NodeByteStream } from './node-byte-stream.ts';
import { makePipes } from './node-pipes.ts';
import { processTable } from './node-process-table.ts';
import type { Child, ChildPipe, Processes, ProcessRequest } from './outside.ts';

const KILLED_BY = 128;
/** The options of Node that change how fast Cortado runs. The others, such as `--inspect`, belong to one process. */
const ENGINE_OPTION =
  /^--(no-?)?(experimental-)?(wasm|liftoff|turbo|maglev|sparkplug|single-threaded|(max|min)-\w+-space-size=)/;

/** The launcher is a script, which has a path in place of a URL. Every bundle lies beside the command. */
const bundle = import.meta.url.startsWith('file:') ? fileURLToPath(import.meta.url) : import.meta.url;

function locate(name: string, searchPath: string, directory: string): string {
  const inDirectory = (path: string): string => (isAbsolute(path) ? path : `${directory}/${path}`);
  if (name.includes('/')) return inDirectory(name);
  let code = 'ENOENT';
  for (const folder of name === '' ? [] : searchPath.split(':')) {
    const file = inDirectory(`${folder || '.'}/${name}`);
    try {
      accessSync(file, constants.X_OK);
      if (statSync(file).isFile()) return file;
      code = 'EACCES';
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EACCES') code = 'EACCES';
    }
  }
  throw Object.assign(new Error(`${name} is not on the search path.`), { code });
}

function inputPipe({ stdin }: ChildProcess): ChildPipe | undefined {
  if (!stdin) return undefined;
  const stream = new NodeByteStream(stdin as Socket);
  return { descriptor: descriptorOf(stdin as Socket) as number, open: () => stream, close: () => stream.close() };
}

async function start({ file, words, environment, directory, streams }: ProcessRequest): Promise<Child> {
  const [input, output, error] = streams;
  const made = await makePipes([output, error].filter((stream) => stream === 'pipe').length);
  const outputPipe = output === 'pipe' ? made[0] : undefined;
  const errorPipe = error === 'pipe' ? made.at(-1) : undefined;
  const childOutput = outputPipe?.writing ?? output;
  const stdio = [input, childOutput, error === 'output' ? childOutput : (errorPipe?.writing ?? error)];
  try {
    const child = spawn(file, words.slice(1), { argv0: words[0], env: environment, cwd: directory, stdio });
    // Node gives the cause of a failure as an event, which makes this throw.
    if (child.pid === undefined) await once(child, 'spawn');
    child.unref();
    const exit = new Promise<number>((resolve) =>
      child.on('exit', (code, signal) => resolve(code ?? KILLED_BY + (signal ? systemConstants.signals[signal] : 0))),
    );
    return { id: child.pid as number, pipes: [inputPipe(child), outputPipe?.reading, errorPipe?.reading], exit };
  } catch (failure) {
    for (const { reading } of made) reading.close();
    throw failure;
  } finally {
    for (const { writing } of made) closeSync(writing);
  }
}

export const nodeProcesses: Processes = {
  ownCommand: [
    process.execPath,
    ...process.execArgv.filter((option) => ENGINE_OPTION.test(option)),
    join(dirname(bundle), 'cortado.js'),
  ],
  sharesStreams: [true, true, true],
  locate,
  start,
  ...processTable,
};
