/** One measured process: Cortado or HotSpot, running one class. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { optionsOf } from '../command-line.ts';
import { CORTADO_SCRIPT, packageFile } from '../package-file.ts';
import type { Failure, Mode, Settings, Workload } from '../results/format.ts';
import { HAS_GROUPS, type Keeper, killGroup } from './keeper.ts';
import { type Usage, watchUsage } from './usage.ts';

const STDERR_KEPT = 64 * 1024;
const MESSAGE_LINES = 6;
/** A cluster signals every process of a job, and the guest's death can be noticed first. */
const SIGNAL_DELAY_MS = 50;
const PRELOAD = ['--require', packageFile('bench/counters/preload.cjs')];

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
  readonly keeper: Keeper;
  /** Where Cortado keeps what it learns about the program. Without it, each process starts with nothing learnt. */
  readonly programCache?: string;
}

/** Options and variables for Cortado that make the process report on itself. HotSpot takes none. */
export interface Instruments {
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

export function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

export class Guest {
  readonly child: ChildProcessWithoutNullStreams;
  /** Gives the lifetime of a process that ended well. Rejects with a `CellFailure`, or the signal's reason. */
  readonly ended: Promise<number>;
  /** The end of what it wrote to standard error. */
  stderr = '';
  /** Known once it has ended. */
  usage: Usage = {};
  private readonly startedAt: number;

  /** `command` names the program and gives its arguments. */
  constructor(
    private readonly trial: Trial,
    command: readonly string[],
    { cortado = [], environment }: Instruments,
  ) {
    const { workload, mode, java, signal, scratch, keeper } = trial;
    signal.throwIfAborted();
    const options = optionsOf(workload, mode);
    const usageFile = mode.vm === 'cortado' ? join(scratch, 'usage.json') : undefined;
    const [program, ...words] =
      mode.vm === 'hotspot'
        ? [java, ...options]
        : [process.execPath, ...PRELOAD, CORTADO_SCRIPT, ...options, ...cortado];
    const ownCache = mkdtempSync(join(scratch, 'learnt-'));
    const CORTADO_PROGRAM_CACHE = trial.programCache ?? ownCache;
    const env = { ...process.env, ...environment, CORTADO_USAGE_FILE: usageFile, CORTADO_PROGRAM_CACHE };
    const cwd =
      workload.kind === 'program' && workload.directory !== undefined ? resolve(workload.directory) : undefined;
    this.startedAt = performance.now();
    this.child = spawn(program, [...words, ...command], { env, cwd, detached: HAS_GROUPS });
    keeper.watch(this.child.pid);
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    // A write fails only if the process has gone, and its exit tells why.
    this.child.stdin.on('error', () => {});
    this.ended = this.awaitEnd(watchUsage(this.child.pid, usageFile)).finally(() => removeFolder(ownCache));
    this.ended.catch(() => {});
  }

  get ageMs(): number {
    return performance.now() - this.startedAt;
  }

  kill(): void {
    this.child.kill('SIGKILL');
    // A process that has left the guest's group may hold the pipes open.
    this.child.stdout.destroy();
    this.child.stderr.destroy();
  }

  private async awaitEnd(readUsage: () => Usage): Promise<number> {
    const { timeoutMs, signal, keeper } = this.trial;
    const stop = (): void => this.kill();
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    signal.addEventListener('abort', stop);
    const trouble = await new Promise<string | undefined>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('exit', () => {
        if (HAS_GROUPS) killGroup(this.child.pid as number);
        keeper.watch(undefined);
      });
      this.child.on('close', (code, killer) => resolve(code === 0 ? undefined : (killer ?? `exit code ${code}`)));
    });
    const lifetimeMs = this.ageMs;
    this.usage = readUsage();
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
