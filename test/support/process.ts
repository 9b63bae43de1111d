/** Runs child processes with a time limit, two at a time. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { USER_CACHE } from './cache.ts';

export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  /** The exit code, or why there is none. */
  readonly exit: number | string;
}

export interface RunOptions {
  /** The whole of standard input, or a function that talks to the running process. */
  readonly stdin?: string | ((child: ChildProcessWithoutNullStreams) => void);
  readonly seconds?: number;
  readonly cwd?: string;
  /** The whole environment, instead of the test's own. */
  readonly env?: NodeJS.ProcessEnv;
}

const AT_ONCE = 2;
const DEFAULT_SECONDS = Number(process.env.CORTADO_TEST_SECONDS ?? 60);
/** A VM that prints in an endless loop must not exhaust the test's memory. */
const MAX_CHARACTERS = 100_000_000;
export const ENVIRONMENT = {
  ...process.env,
  CORTADO_CACHE: USER_CACHE,
  // What one test's run has learnt must not change the next.
  CORTADO_PROGRAM_CACHE: 'off',
  CORTADO_CHECK: '1',
  // Extra certificates slow the start of every Node process.
  NODE_EXTRA_CA_CERTS: undefined,
  // These would add options, and a line of standard error, to every Java process.
  JAVA_TOOL_OPTIONS: undefined,
  _JAVA_OPTIONS: undefined,
  JDK_JAVA_OPTIONS: undefined,
};

/**
 * Most runs of Cortado are so short that V8 spends a quarter of their CPU time on optimising JavaScript that never runs
 * again. This makes it wait ten times as long, and leaves Wasm alone. The flag is that of Node 20's V8.
 */
export function forShortRun(command: string, args: readonly string[]): readonly string[] {
  const applies = command === process.execPath && process.version.startsWith('v20.') && args[0]?.endsWith('cortado.js');
  return applies ? ['--interrupt-budget=1500000', ...args] : args;
}

let running = 0;
const waiting: (() => void)[] = [];

function start(command: string, args: readonly string[], options: RunOptions): Promise<Outcome> {
  const { stdin = '', seconds = DEFAULT_SECONDS, cwd, env = ENVIRONMENT } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(command, forShortRun(command, args), { cwd, env });
    const output = { stdout: '', stderr: '' };
    let stopped: string | undefined;
    const stop = (reason: string) => {
      stopped = reason;
      child.kill('SIGKILL');
    };
    const timer = setTimeout(stop, seconds * 1000, `killed after ${seconds} s`);
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
        if (output[stream].length > MAX_CHARACTERS) stop(`killed for flooding ${stream}`);
      });
    }
    child.on('error', reject).on('close', (code, signal) => {
      clearTimeout(timer);
      resolve({ ...output, exit: stopped ?? code ?? `signal ${signal}` });
    });
    // A program may end without reading its input.
    child.stdin.on('error', () => child.stdin.destroy());
    if (typeof stdin === 'string') child.stdin.end(stdin);
    else stdin(child);
  });
}

export async function run(command: string, args: readonly string[], options: RunOptions = {}): Promise<Outcome> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await start(command, args, options);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
