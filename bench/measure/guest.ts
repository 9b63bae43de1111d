/** One measured process: Cortado or HotSpot, running one class. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CORTADO_SCRIPT } from '../package-file.ts';
import type { Failure, Mode, Settings, Workload } from '../results/format.ts';

const STDERR_KEPT = 64 * 1024;
const MESSAGE_LINES = 6;
/** Ctrl-C reaches the guest as well, and its death can be noticed first. */
const SIGNAL_DELAY_MS = 50;

/** What a measurement needs to know. */
export interface Trial {
  readonly workload: Workload;
  readonly mode: Mode;
  readonly settings: Settings;
  readonly java: string;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  /** A directory for statistics files and generated classes. */
  readonly scratch: string;
}

/** Options for Node and for Cortado that make the process report on itself. HotSpot takes none. */
export interface Instruments {
  readonly node?: readonly string[];
  readonly cortado?: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
}

/** Ends a cell, and lets the study go on. */
export class CellFailure extends Error {
  constructor(
    readonly kind: Failure['kind'],
    message: string,
  ) {
    super(message);
  }
}

export class Guest {
  readonly child: ChildProcessWithoutNullStreams;
  /** Gives the lifetime of a process that ended well. Rejects with a `CellFailure`, or the signal's reason. */
  readonly ended: Promise<number>;
  /** The end of what it wrote to standard error. */
  stderr = '';
  private readonly startedAt: number;

  /** `command` is the class path option, the main class and its arguments. */
  constructor(
    private readonly trial: Trial,
    command: readonly string[],
    { node = [], cortado = [], environment }: Instruments,
  ) {
    const { workload, mode, java, signal } = trial;
    signal.throwIfAborted();
    const [program, ...options] =
      mode.vm === 'hotspot'
        ? [java, ...mode.options]
        : [process.execPath, ...node, CORTADO_SCRIPT, ...workload.options, ...mode.options, ...cortado];
    const env = { ...process.env, ...environment };
    this.startedAt = performance.now();
    this.child = spawn(program, [...options, ...command], { env });
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    // A write fails only if the process has gone, and its exit tells why.
    this.child.stdin.on('error', () => {});
    this.ended = this.awaitEnd();
    this.ended.catch(() => {});
  }

  get ageMs(): number {
    return performance.now() - this.startedAt;
  }

  kill(): void {
    this.child.kill('SIGKILL');
    // A process that the guest started may hold the pipes open.
    this.child.stdout.destroy();
    this.child.stderr.destroy();
  }

  private async awaitEnd(): Promise<number> {
    const { timeoutMs, signal } = this.trial;
    const stop = (): void => this.kill();
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    signal.addEventListener('abort', stop);
    const trouble = await new Promise<string | undefined>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, killer) => resolve(code === 0 ? undefined : (killer ?? `exit code ${code}`)));
    });
    const lifetimeMs = this.ageMs;
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
    if (trouble) await sleep(SIGNAL_DELAY_MS);
    signal.throwIfAborted();
    if (timedOut) throw new CellFailure('timed out', `still running after ${timeoutMs / 1000} s; see --timeout`);
    if (!trouble) return lifetimeMs;
    const said = this.stderr.trim().split('\n').slice(0, MESSAGE_LINES).join('\n').slice(0, 1000);
    if (said.startsWith('Wrong checksum')) throw new CellFailure('wrong output', said);
    throw new CellFailure('crashed', said ? `${trouble}: ${said}` : trouble);
  }
}
