/** Times a process from its start to its exit. */
import { createHash } from 'node:crypto';
import { programWords } from '../command-line.ts';
import { SUITE_JAR } from '../package-file.ts';
import { CellFailure, Guest, type Instruments, type Trial } from './guest.ts';
import type { Usage } from './usage.ts';

const STDOUT_KEPT = 32 * 1024 * 1024;

export interface WholeRun {
  readonly ms: number;
  /** The SHA-256 of standard output. */
  readonly digest: string;
  /** Undefined if there was too much to keep. */
  readonly stdout: Buffer | undefined;
  /** All of standard output, or as much of its end as can be kept. */
  readonly tail: Buffer;
  readonly stderr: string;
  readonly usage: Usage;
}

export interface ColdRun extends WholeRun {
  /** What all modes must agree on. */
  readonly output: string;
}

export async function runToEnd(trial: Trial, command: readonly string[], instruments: Instruments): Promise<WholeRun> {
  const guest = new Guest(trial, command, instruments);
  const hash = createHash('sha256');
  const chunks: Buffer[] = [];
  let [length, kept] = [0, 0];
  guest.child.stdin.end();
  guest.child.stdout.on('data', (chunk: Buffer) => {
    hash.update(chunk);
    chunks.push(chunk);
    length += chunk.length;
    kept += chunk.length;
    while (kept > STDOUT_KEPT) kept -= chunks.shift()?.length ?? 0;
  });
  const ms = await guest.ended;
  const tail = Buffer.concat(chunks);
  const { stderr, usage } = guest;
  return { ms, digest: hash.digest('hex'), stdout: kept === length ? tail : undefined, tail, stderr, usage };
}

/** Fills Cortado's caches and the system's, which must not count against the first cell. */
export async function prime(trial: Trial, command = ['-cp', SUITE_JAR, 'suite.MainLoop', '1']): Promise<void> {
  try {
    await runToEnd(trial, command, {});
  } catch (error) {
    // The measured run will fail too, and say why.
    if (!(error instanceof CellFailure)) throw error;
  }
}

/** Runs a program once, or a test for a fixed number of iterations. */
export async function runCold(trial: Trial, instruments: Instruments): Promise<ColdRun> {
  const run = await runToEnd(trial, programWords(trial.workload, trial.mode), instruments);
  if (trial.workload.kind === 'program') return { ...run, output: run.digest };
  const checksum = /^-?\d+$/m.exec(run.tail.toString());
  if (!checksum) throw new CellFailure('wrong output', 'the harness printed no checksum');
  return { ...run, output: checksum[0] };
}
